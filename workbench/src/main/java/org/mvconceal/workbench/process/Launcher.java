package org.mvconceal.workbench.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;

/**
 * How one run starts the programs that its user names.
 *
 * @param directory where they run, and where their relative paths start
 * @param allowed whether the user has agreed to run Python and commands, which an experiment file cannot do for them
 * @param console takes what they print, a line at a time and from any thread
 */
public record Launcher(Path directory, boolean allowed, Consumer<String> console) {
    private static final int MOST_SECONDS = 1_000_000;

    /** For what the user has typed, or a program has asked for. */
    public static Launcher trusting(Consumer<String> console) {
        return new Launcher(Path.of(""), true, console);
    }

    public void requireAllowed(String what) {
        if (!allowed) {
            throw new InputException(
                    "this would run " + what + "; if you trust the experiment file, add --allow-commands");
        }
    }

    /** The {@code timeout} of a spec, in seconds. */
    public static int timeLimit(Spec spec, int fallback) {
        return spec.integer("timeout", fallback, 1, MOST_SECONDS);
    }

    /** The executable that a name stands for: a path, or a program on the PATH. */
    public Optional<Path> find(String program) {
        boolean isPath = program.contains("/") || program.contains(File.separator);
        String places = Objects.requireNonNullElse(System.getenv("PATH"), "");
        Stream<Path> candidates = isPath
                ? Stream.of(directory.resolve(program))
                : Stream.of(places.split(File.pathSeparator)).map(place -> Path.of(place, program));
        return candidates
                .flatMap(file -> Stream.of(file, Path.of(file + ".exe")))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    /** The program that a variable of the environment names, or else the usual one. */
    public Path find(String variable, String usual, String advice) {
        String chosen = Objects.requireNonNullElse(System.getenv(variable), "");
        return trusting(console)
                .find(chosen.isEmpty() ? usual : chosen)
                .orElseThrow(() -> new InputException(
                        chosen.isEmpty()
                                ? "found no " + usual + "; " + advice + ", or set " + variable + " to it"
                                : variable + " names " + chosen + ", which is no program; " + advice));
    }

    public ProcessBuilder builder(List<String> words) {
        return new ProcessBuilder(words).directory(directory.toAbsolutePath().toFile());
    }
}
