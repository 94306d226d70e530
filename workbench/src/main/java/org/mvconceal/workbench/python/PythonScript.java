package org.mvconceal.workbench.python;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.process.Launcher;

/** A user's file with its options, as a {@code python:} spec gives them, and the files that it rests on. */
final class PythonScript {
    static final int DEFAULT_SECONDS = 600;

    private static final Pattern IMPORT = Pattern.compile(
            "(?m)(?:^|[;:])[ \\t]*(?:from[ \\t]+(\\w+)[\\w.]*[ \\t]+import\\b|import[ \\t]+([\\w., \\t]+))");

    private final PythonPool pool;
    private final Path file;
    private final String entry;
    private final int seconds;
    private final Map<String, String> options;
    private final Dependencies files;
    private final Runnable requireUnchanged;

    /** Reads {@code file}, {@code depends} and {@code timeout}; options that nothing has read go to the script. */
    PythonScript(Spec spec, String entry, PythonPool pool, Set<String> reserved) {
        this.pool = pool;
        this.entry = entry;
        if (!spec.has("file")) {
            throw spec.error("name the script, as in python:file=mine.py");
        }
        Path directory = pool.launcher().directory();
        file = directory.resolve(spec.text("file", ""));
        pool.launcher().requireAllowed(file.toString());
        InputFile.requireExists(file);
        if (!Files.isRegularFile(file)) {
            throw spec.error(file + " is not a Python file");
        }
        seconds = Launcher.timeLimit(spec, DEFAULT_SECONDS);
        Set<Path> found = new LinkedHashSet<>();
        addWithImports(file, found);
        found.addAll(Dependencies.named(spec, directory));
        // A file that an option names may be one that the script writes, such as its log.
        requireUnchanged = Dependencies.watch(List.copyOf(found));
        options = spec.remaining(reserved);
        options.values()
                .forEach(value -> Dependencies.mentioned(value, directory).forEach(found::add));
        files = new Dependencies(List.copyOf(found), List.of(), List.of());

        pool.warmUp();
    }

    /** Follows import statements to the modules and packages that lie beside the script. */
    private void addWithImports(Path source, Set<Path> found) {
        if (!found.add(source)) {
            return;
        }
        for (MatchResult statement : IMPORT.matcher(text(source)).results().toList()) {
            for (String named : Objects.requireNonNullElse(statement.group(1), statement.group(2))
                    .split(",", -1)) {
                String module = named.strip().split("[. \\t]", -1)[0];
                for (String name : module.isEmpty() ? List.<String>of() : List.of(module + ".py", module)) {
                    sourcesIn(file.resolveSibling(name)).forEach(each -> addWithImports(each, found));
                }
            }
        }
    }

    private static List<Path> sourcesIn(Path path) {
        if (!Files.exists(path)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return entries.filter(each -> each.toString().endsWith(".py") && Files.isRegularFile(each))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.cannotRead(path, e);
        }
    }

    private static String text(Path source) {
        try {
            return new String(Files.readAllBytes(source), StandardCharsets.UTF_8).replace("\uFEFF", "");
        } catch (IOException e) {
            throw FileErrors.cannotRead(source, e);
        }
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    int seconds() {
        return seconds;
    }

    List<Path> files() {
        return files.files();
    }

    Dependencies dependencies() {
        return files.and(new Dependencies(List.of(), List.of(pool.version()), List.of()));
    }

    void requireUnchanged() {
        requireUnchanged.run();
    }

    WorkerMessage loadRequest() {
        JsonObject values = new JsonObject();
        options.forEach((key, value) -> values.addProperty(key.replace('-', '_'), value));
        WorkerMessage request = new WorkerMessage("load", Map.of());
        request.header().addProperty("file", file.toAbsolutePath().toString());
        request.header().addProperty("entry", entry);
        request.header().add("options", values);
        return request;
    }
}
