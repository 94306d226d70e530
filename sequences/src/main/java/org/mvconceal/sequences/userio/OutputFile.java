package org.mvconceal.sequences.userio;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;

/**
 * A file that appears under its name only when it is complete: write to it, then {@link #commit()}. Closing it without
 * that, or Ctrl-C, leaves whatever had the name before. Devices, pipes and {@code -} (standard output) are written
 * directly. Every failure is an {@link InputException} that names the file.
 */
public final class OutputFile extends OutputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_LINKS = 40;

    private final Path name;
    private final Path target;
    private final @Nullable Path temporary;
    private final OutputStream out;
    private @Nullable Writer writer;

    private OutputFile(Path name, Path target, @Nullable Path temporary, OutputStream out) {
        this.name = name;
        this.target = target;
        this.temporary = temporary;
        this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    }

    /** Starts a file, and makes its directory if need be. */
    public static OutputFile create(Path file) {
        return create(file, List.of());
    }

    /** Starts a file, unless it is one of the {@code inputs}. */
    public static OutputFile create(Path file, Collection<Path> inputs) {
        requireNotInput(file, inputs);
        if (InputFile.isStandardStream(file) || file.equals(Path.of("/dev/stdout"))) {
            return new OutputFile(file, file, null, new FileOutputStream(FileDescriptor.out) {
                @Override
                public void close() {}
            });
        }
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": is a directory; name a file to write");
        }
        try {
            return isDevice(file)
                    ? new OutputFile(file, file, null, new FileOutputStream(file.toFile(), true))
                    : underTemporaryName(file);
        } catch (IOException e) {
            throw FileErrors.cannotWrite(file, e);
        }
    }

    private static OutputFile underTemporaryName(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        Path directory = target.getParent();
        if (directory != null && !Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        Path temporary = TemporaryFiles.createBeside(target);
        return new OutputFile(file, target, temporary, new FileOutputStream(temporary.toFile()));
    }

    /** Writes a whole file of UTF-8 text. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes a whole file. */
    public static void write(Path file, byte[] bytes) {
        try (OutputFile output = create(file)) {
            output.write(bytes);
            output.commit();
        }
    }

    /** Makes a directory for results and checks that it takes files, so that a long run cannot fail at its end. */
    public static void createDirectory(Path directory) {
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            TemporaryFiles.delete(TemporaryFiles.createBeside(directory.resolve("probe")));
        } catch (IOException e) {
            throw FileErrors.cannotWrite(directory, e);
        }
    }

    /** Whether the name is {@code -}, a device or a pipe, which is written in place and has no numbered siblings. */
    public static boolean isDevice(Path file) {
        return InputFile.isStandardStream(file)
                || file.equals(Path.of("/dev/stdout"))
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    /** Refuses an output that is one of the inputs, under whatever name or link. */
    public static void requireNotInput(Path output, Collection<Path> inputs) {
        if (!InputFile.isSeekable(output)) {
            return;
        }
        for (Path input : inputs) {
            Path source = InputFile.isStandardStream(input) ? Path.of("/dev/stdin") : input;
            try {
                if (Files.exists(source) && Files.isSameFile(output, source)) {
                    String alias = output.equals(input) ? "" : " (" + InputFile.name(input) + ")";
                    throw new InputException(output + ": is also an input" + alias + "; choose another output name");
                }
            } catch (IOException e) {
                throw FileErrors.cannotWrite(output, e);
            }
        }
    }

    /** A UTF-8 writer onto this file, which {@link #commit()} flushes. Closing it only flushes it. */
    public Writer writer() {
        if (writer == null) {
            writer = new BufferedWriter(new OutputStreamWriter(this, StandardCharsets.UTF_8)) {
                @Override
                public void close() throws IOException {
                    flush();
                }
            };
        }
        return writer;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw FileErrors.cannotWrite(name, e);
        }
    }

    @Override
    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw FileErrors.cannotWrite(name, e);
        }
    }

    /** Finishes the file and gives it its name. A file that it replaces hands on its permissions. */
    public void commit() {
        try {
            if (writer != null) {
                writer.flush();
            }
            out.close();
            if (temporary != null) {
                PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
                if (old != null && Files.exists(target)) {
                    Files.setPosixFilePermissions(
                            temporary, old.readAttributes().permissions());
                }
                TemporaryFiles.keep(temporary, target);
            }
        } catch (IOException e) {
            throw FileErrors.cannotWrite(name, e);
        }
    }

    /** Discards the file, unless it was committed. */
    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException expected) {
            // Only an abandoned file is still open here, and the reason for abandoning it is being reported.
        }
        if (temporary != null) {
            TemporaryFiles.delete(temporary);
        }
    }
}
