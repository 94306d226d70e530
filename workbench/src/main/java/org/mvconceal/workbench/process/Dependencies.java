package org.mvconceal.workbench.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.InputFile;

/**
 * What a method or metric rests on besides our code and its spec. All of it is part of a trial's key.
 *
 * @param files the user's scripts, programs and data
 * @param tools each tool's version, in one line, for the results
 * @param settings any other text that can change the outcome
 */
public record Dependencies(List<Path> files, List<String> tools, List<String> settings) {
    public static final Dependencies NONE = new Dependencies(List.of(), List.of(), List.of());

    private static final int MOST_FILES = 10_000;

    public Dependencies and(Dependencies other) {
        return new Dependencies(union(files, other.files), union(tools, other.tools), union(settings, other.settings));
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    /**
     * The files that {@code depends=A;B} names. A directory stands for all in it that is neither hidden nor a cache.
     */
    public static List<Path> named(Spec spec, Path directory) {
        return named(List.of(spec.text("depends", "").split(";", -1)), directory);
    }

    public static List<Path> named(List<String> names, Path directory) {
        List<Path> files = new ArrayList<>();
        names.stream().filter(name -> !name.isBlank()).forEach(name -> collect(directory.resolve(name.strip()), files));
        return files;
    }

    private static void collect(Path path, List<Path> files) {
        String[] entries = path.toFile().list();
        if (entries == null) {
            InputFile.requireExists(path);
            files.add(path);
        } else {
            Stream.of(entries)
                    .filter(name -> !name.startsWith(".") && !name.equals("__pycache__"))
                    .sorted()
                    .forEach(name -> collect(path.resolve(name), files));
        }
        if (files.size() > MOST_FILES) {
            throw new InputException("depends names more than " + MOST_FILES + " files; name only those that count");
        }
    }

    /** The file that an option's value or a command's word happens to name. */
    public static Stream<Path> mentioned(String text, Path directory) {
        return new File(directory.toAbsolutePath().toFile(), text).isFile() || new File(text).isAbsolute()
                ? Stream.of(text).map(directory::resolve).filter(Files::isRegularFile)
                : Stream.empty();
    }

    /** A check that throws if one of the files has changed since this call, and so no longer has its key. */
    public static Runnable watch(List<Path> files) {
        List<List<Long>> stamps = files.stream().map(Dependencies::stamp).toList();
        return () -> {
            for (int i = 0; i < stamps.size(); i++) {
                if (!stamp(files.get(i)).equals(stamps.get(i))) {
                    throw new InputException(files.get(i) + " has changed during the run; run the command again");
                }
            }
        };
    }

    private static List<Long> stamp(Path file) {
        return List.of(file.toFile().length(), file.toFile().lastModified());
    }
}
