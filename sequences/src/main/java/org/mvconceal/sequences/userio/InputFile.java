package org.mvconceal.sequences.userio;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mvconceal.sequences.InputException;

/** Opens a file that the user named; {@code -} is standard input. */
public final class InputFile {
    private static final int DISCARDED_AT_ONCE = 1 << 16;

    private InputFile() {}

    /** An unbuffered stream of the file, pipe or standard input. Closing it leaves standard input open. */
    public static InputStream open(Path file) {
        if (isStandardStream(file)) {
            return new FilterInputStream(System.in) {
                @Override
                public void close() {}
            };
        }
        requireExists(file);
        try {
            // A channel's stream asks for its position, which a pipe does not have.
            return Files.isRegularFile(file) ? Files.newInputStream(file) : new FileInputStream(file.toFile());
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
    }

    /** Refuses a name that is absent or a directory. */
    public static void requireExists(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": is a directory; name a file");
        }
        if (Files.notExists(file)) {
            throw new MissingInputException(file, "no such file");
        }
    }

    /** Whether the name is {@code -}, which stands for standard input or output. */
    public static boolean isStandardStream(Path file) {
        return file.toString().equals("-");
    }

    /** Whether the input can be read more than once and in any order, unlike a pipe. */
    public static boolean isSeekable(Path file) {
        return !isStandardStream(file) && Files.isRegularFile(file);
    }

    /** What messages call this input. */
    public static String name(Path file) {
        Path named = TemporaryFiles.origin(file);
        return isStandardStream(named) ? "standard input" : named.toString();
    }

    /** Passes so many bytes, or as many as there are. It reads instead of skipping, which a pipe cannot do. */
    public static void discard(InputStream in, long bytes) throws IOException {
        long left = bytes;
        while (left > 0 && in.readNBytes((int) Math.min(left, DISCARDED_AT_ONCE)).length > 0) {
            left -= DISCARDED_AT_ONCE;
        }
    }

    /** Moves a window on by one byte of the stream. Returns false at the end. */
    public static boolean slide(InputStream in, byte[] window) throws IOException {
        int following = in.read();
        System.arraycopy(window, 1, window, 0, window.length - 1);
        window[window.length - 1] = (byte) following;
        return following >= 0;
    }
}
