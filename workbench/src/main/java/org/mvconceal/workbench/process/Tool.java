package org.mvconceal.workbench.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.cli.Shell;

/** A command line with placeholders such as {@code {input}}, which runs without a shell and with a time limit. */
public final class Tool {
    public static final int DEFAULT_SECONDS = 3600;

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final Set<String> SHELL_WORDS = Set.of("|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1");
    private static final int VERSION_SECONDS = 60;
    private static final int MOST_OUTPUT_BYTES = 1 << 24;
    private static final int LONGEST_LINE = 200;

    private final Launcher launcher;
    private final List<String> words;
    private final int seconds;
    private final Dependencies dependencies;
    private final Runnable requireUnchanged;

    /**
     * A tool whose first word is the path of its program.
     *
     * @param depends files that it reads, besides its program and those that its words name
     * @param versionCommand what prints its version; empty if only FFmpeg's is known
     */
    public Tool(Launcher launcher, List<String> words, int seconds, List<Path> depends, List<String> versionCommand) {
        this.launcher = launcher;
        this.words = words;
        this.seconds = seconds;
        List<Path> files = new ArrayList<>(List.of(Path.of(words.get(0))));
        words.stream()
                .flatMap(word -> Stream.concat(Stream.of(word), Stream.of(word.split("[=:,]", -1))))
                .flatMap(word -> Dependencies.mentioned(word, launcher.directory()))
                .forEach(files::add);
        files.addAll(depends);
        List<String> asking = versionCommand.isEmpty() && name().matches("ffmpeg(\\.exe)?")
                ? List.of(words.get(0), "-version")
                : versionCommand;
        // Many programs print their version with their usage, and then exit with an error.
        String printed = asking.isEmpty() ? "" : execute(asking, VERSION_SECONDS, false);
        String version = printed.lines()
                .filter(line -> !line.isBlank())
                .findFirst()
                .map(line -> shortened(line.replaceFirst(" Copyright.*", "")))
                .orElseGet(() -> name() + " with CRC " + checksum(files.get(0)));
        dependencies = new Dependencies(
                files.stream().distinct().toList(),
                List.of(version),
                List.of(printed, Shell.join(words.subList(1, words.size()))));
        // A file that a word names may be one that the program writes, such as its log.
        requireUnchanged = Dependencies.watch(
                Stream.concat(Stream.of(files.get(0)), depends.stream()).toList());
    }

    /** Splits a user's command, which has exactly these placeholders, and finds its program. */
    public static List<String> parse(Launcher launcher, String line, List<String> placeholders) {
        List<String> words = new ArrayList<>(Shell.split(line, InputException::new));
        if (words.isEmpty()) {
            throw new InputException("the command is empty");
        }
        launcher.requireAllowed(Spelling.quote(line));
        List<String> used =
                PLACEHOLDER.matcher(line).results().map(use -> use.group(1)).toList();
        for (String name : placeholders) {
            if (!used.contains(name)) {
                throw new InputException(Spelling.quote(line) + " lacks {" + name + "}");
            }
        }
        words.stream().filter(SHELL_WORDS::contains).findFirst().ifPresent(word -> {
            throw new InputException("commands run without a shell, so " + Spelling.quote(word)
                    + " means nothing; put the command in a script");
        });
        Path program = launcher.find(words.get(0))
                .orElseThrow(() -> new InputException(
                        "found no program " + Spelling.quote(words.get(0)) + "; install it, or give its path"));
        words.set(0, program.toString());
        return words;
    }

    private static String checksum(Path file) {
        try {
            CRC32 crc = new CRC32();
            crc.update(Files.readAllBytes(file));
            return HexFormat.of().toHexDigits((int) crc.getValue());
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
    }

    public String name() {
        return String.valueOf(Path.of(words.get(0)).getFileName());
    }

    public Dependencies dependencies() {
        return dependencies;
    }

    /** Runs it on these files, and returns what it printed on both streams. A failure throws, with its last line. */
    public String run(Map<String, Path> files) {
        requireUnchanged.run();
        List<String> filled = words.stream()
                .map(word -> PLACEHOLDER
                        .matcher(word)
                        .replaceAll(use ->
                                Matcher.quoteReplacement(Objects.toString(files.get(use.group(1)), use.group()))))
                .toList();
        return execute(filled, seconds, true);
    }

    private String execute(List<String> command, int limit, boolean mustSucceed) {
        try (ScratchDirectory scratch = ScratchDirectory.create();
                ChildProcess child = ChildProcess.start(launcher.builder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(scratch.resolve("log").toFile()))) {
            Future<?> alarm = child.limit(limit);
            int status;
            try {
                child.process().getOutputStream().close();
                status = child.process().waitFor();
            } finally {
                alarm.cancel(false);
            }
            String printed = tail(scratch.resolve("log"));
            if (child.timedOut()) {
                throw new InputException(name() + " did not end within " + limit + " s; timeout sets the limit");
            }
            if (status != 0 && mustSucceed) {
                throw new InputException(name() + " ended with status " + status + lastWords(printed));
            }
            return printed;
        } catch (IOException e) {
            throw new InputException("cannot run " + name() + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException(name() + " was interrupted", e);
        }
    }

    private static String tail(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - MOST_OUTPUT_BYTES));
            return new String(in.readNBytes(MOST_OUTPUT_BYTES), StandardCharsets.UTF_8);
        }
    }

    /** A clause with the last line that a program printed; empty if it printed none. */
    public static String lastWords(String printed) {
        return printed.lines()
                .filter(line -> !line.isBlank())
                .reduce((earlier, later) -> later)
                .map(line -> "; it last printed: " + shortened(line))
                .orElse("");
    }

    private static String shortened(String line) {
        String text = line.strip();
        return text.length() > LONGEST_LINE ? text.substring(0, LONGEST_LINE) + "..." : text;
    }
}
