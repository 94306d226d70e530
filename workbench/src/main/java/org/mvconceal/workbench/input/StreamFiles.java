package org.mvconceal.workbench.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.internal.io.InputFile;
import org.mvconceal.sequences.internal.io.TemporaryFiles;

/** One stream: a file in any container, JMVC's files of one view each, or {@code -} for standard input. */
public record StreamFiles(List<Path> files) {
    public PacketReader open() throws IOException {
        return new PacketReader(Streams.open(files));
    }

    /** This stream in a form that can be opened again and again. */
    public StreamFiles repeatable() throws IOException {
        return new StreamFiles(repeatable(files));
    }

    /** The same names, with each pipe replaced by a temporary copy. */
    public static List<Path> repeatable(List<Path> names) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path name : names) {
            if (InputFile.isStandardStream(name)
                    || Files.exists(name) && !Files.isDirectory(name) && !InputFile.isSeekable(name)) {
                try (InputStream in = InputFile.open(name)) {
                    files.add(TemporaryFiles.spool(in, name));
                }
            } else {
                files.add(name);
            }
        }
        return files;
    }

    /** What results call this stream. */
    public String name() {
        return InputFile.isStandardStream(files.get(0)) ? "stdin" : stem(files.get(0));
    }

    /** A file's name without its directory and extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w{1,5}$", "");
    }
}
