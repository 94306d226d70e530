package org.mvconceal.workbench.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Dispatcher;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.study.Fingerprints;

/** Makes an experiment's streams with the {@code encode} and {@code scene} commands, and keeps them. */
public final class StreamCache {
    /** Options that the sweep sets itself. */
    private static final List<String> RESERVED = List.of("output", "recon", "stats", "threads", "plugin", "help");

    /** Something that writes files into a directory. */
    interface Work {
        void writeInto(Path directory) throws IOException;
    }

    private final Path root;
    private final Map<String, Command> commands = new HashMap<>();
    private final int threads;
    private final Terminal terminal;

    public StreamCache(ResultsDirectory directory, List<Command> commands, int threads, Terminal terminal) {
        root = directory.streams();
        commands.forEach(command -> this.commands.put(command.usage().name(), command));
        this.threads = threads;
        this.terminal = terminal;
    }

    private Command command(String name) {
        return Objects.requireNonNull(commands.get(name), name);
    }

    /** Refuses options that the command would refuse, before anything has run. */
    void check(String command, List<String> options) {
        if (options.isEmpty()) {
            return;
        }
        Arguments arguments = Arguments.parse(command(command).usage(), options);
        arguments.operands("", 0, 0);
        for (String option : RESERVED) {
            if (arguments.has(option)) {
                throw new UsageException("the sweep sets --" + option + " itself");
            }
        }
        if (arguments.has("frames")) {
            throw new UsageException("give the sequence a key 'frames' in place of --frames");
        }
    }

    void run(String command, List<String> arguments) throws IOException {
        List<String> words = new ArrayList<>(arguments);
        words.addAll(List.of("--threads", Integer.toString(threads)));
        Dispatcher.execute(
                command(command),
                words,
                new Terminal(
                        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                        terminal.err(),
                        false));
    }

    /** A key for something that our code makes, and that another build may make differently. */
    static String ofThisBuild(String key, Fingerprints fingerprints) {
        return Fingerprints.key(key, fingerprints.ofCode(List.of(Picture.class, Decoder.class, StreamCache.class)));
    }

    /** The directory of that key, filled by the work unless a process has done so. Shards wait for each other here. */
    Path once(String key, String doing, Work work) throws IOException {
        Path directory = root.resolve(key).toAbsolutePath();
        Path done = directory.resolve("done");
        if (!Files.exists(done)) {
            OutputFile.createDirectory(directory);
            try (FileChannel lock =
                    FileChannel.open(directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                hold(lock);
                if (!Files.exists(done)) {
                    terminal.note(doing);
                    work.writeInto(directory);
                    OutputFile.write(done, doing + "\n");
                }
            }
        }
        return directory;
    }

    /** Some cluster file systems have no locks. Work is then repeated, but its files are the same and appear whole. */
    private void hold(FileChannel lock) {
        try {
            lock.lock();
        } catch (IOException e) {
            terminal.warn("cannot lock files in " + root + ", so shards may encode a stream twice");
        }
    }
}
