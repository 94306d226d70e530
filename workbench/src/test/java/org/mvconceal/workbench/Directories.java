package org.mvconceal.workbench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mvconceal.sequences.userio.OutputFile;

/** Whole directories, to copy and to compare. */
final class Directories {
    private Directories() {}

    /** The bytes of each file, as Latin-1, by its path in the directory. */
    static SortedMap<String, String> contents(Path root) throws IOException {
        SortedMap<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(root.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** The copies are writable, whatever the files are. */
    static void copy(Path from, Path to) throws IOException {
        contents(from)
                .forEach(
                        (name, text) -> OutputFile.write(to.resolve(name), text.getBytes(StandardCharsets.ISO_8859_1)));
    }
}
