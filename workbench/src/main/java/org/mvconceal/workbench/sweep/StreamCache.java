package org.mvconceal.workbench.sweep;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.encoding.SceneRenderer;
import org.mvconceal.workbench.encoding.ViewEncoder;
import org.mvconceal.workbench.study.Fingerprints;

/** Renders and encodes an experiment's streams, each once, and keeps them in the results' directory. */
public final class StreamCache {
    static final Usage ENCODE_OPTIONS = ViewEncoder.addOptions(new Usage("encode", "", ""));
    static final Usage SCENE_OPTIONS = SceneRenderer.addOptions(new Usage("scene", "", ""));

    /** Options that the sweep sets itself. */
    private static final List<String> RESERVED = List.of("output", "recon", "stats", "threads", "plugin", "help");

    /** Something that writes files into a directory. */
    interface Work {
        void writeInto(Path directory) throws IOException;
    }

    private final Path root;
    private final int threads;
    private final Terminal terminal;

    public StreamCache(ResultsDirectory directory, int threads, Terminal terminal) {
        root = directory.streams();
        this.threads = threads;
        // A progress bar would cross that of the trials.
        this.terminal = new Terminal(terminal.out(), terminal.err(), false);
    }

    /** Refuses options that are unknown or not the experiment's to set, before anything has run. */
    static void check(Usage known, List<String> options) {
        Arguments arguments = Arguments.parse(known, options);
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

    void encode(List<Path> views, List<String> options, Path output) throws IOException {
        ViewEncoder.encode(views, output, parse(ENCODE_OPTIONS, options), terminal);
    }

    void render(List<String> options, Path output) {
        SceneRenderer.render(output, parse(SCENE_OPTIONS, options), terminal);
    }

    private Arguments parse(Usage known, List<String> options) {
        List<String> words = new ArrayList<>(options);
        words.addAll(List.of("--threads", Integer.toString(threads)));
        return Arguments.parse(known, words);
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
