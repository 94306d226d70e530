package org.mvconceal.sequences.userio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** An input that has to be read more than once: a file itself, or a temporary copy of what is left in a pipe. */
public final class RereadableFile implements AutoCloseable {
    private final Path path;
    private final boolean copy;

    /** If the file is a pipe, this reads the stream to its end and closes it. */
    public RereadableFile(Path file, InputStream rest) throws IOException {
        copy = !InputFile.isSeekable(file);
        path = copy ? TemporaryFiles.spool(rest, file) : file;
        if (copy) {
            rest.close();
        }
    }

    public Path path() {
        return path;
    }

    public boolean isCopy() {
        return copy;
    }

    /** A new buffered stream from the start of the file or copy. */
    public InputStream open() {
        return new BufferedInputStream(InputFile.open(path), 1 << 16);
    }

    @Override
    public void close() {
        if (copy) {
            TemporaryFiles.delete(path);
        }
    }
}
