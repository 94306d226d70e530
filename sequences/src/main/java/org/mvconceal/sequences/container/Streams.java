package org.mvconceal.sequences.container;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.io.InputFile;

/** Opens H.264 and MVC streams. */
public final class Streams {
    private Streams() {}

    /** The stream in a file; {@code -} is standard input. */
    public static NalSource open(Path file) throws IOException {
        return new AnnexBReader(InputFile.open(file), InputFile.name(file));
    }

    /** The stream in one file. */
    public static NalSource open(List<Path> files) throws IOException {
        if (files.size() != 1) {
            throw new InputException("give one stream, not " + files.size());
        }
        return open(files.get(0));
    }

    /** An Annex B stream in memory. */
    public static NalSource of(byte[] annexB) {
        return new AnnexBReader(new ByteArrayInputStream(annexB), "the stream");
    }
}
