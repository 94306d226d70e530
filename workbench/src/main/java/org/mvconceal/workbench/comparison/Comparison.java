package org.mvconceal.workbench.comparison;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.quality.QualityMetric;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TemporaryFiles;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.LossSpecs;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.study.Presentation;
import org.mvconceal.workbench.study.Shard;
import org.mvconceal.workbench.study.StreamOptions;
import org.mvconceal.workbench.study.StreamSource;
import org.mvconceal.workbench.study.Study;
import org.mvconceal.workbench.study.StudyResults;
import org.mvconceal.workbench.study.TrialGrid;
import org.mvconceal.workbench.study.TrialStore;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.Toolbox;

/**
 * Scores concealment methods on identical losses of one stream, as the {@code compare} command does.
 *
 * <pre>{@code
 * ComparisonResult result = Comparison.of(Path.of("clip.264"))
 *         .losses("slice:10%:burst=3").methods("obma", "fusion").seeds(1, 2, 3).run();
 * }</pre>
 *
 * <p>Each loss meets each seed and each method. Calls that take lists add to them. Bad input throws
 * {@link InputException}, at the latest from {@link #run}. An instance may be run again, and is for one thread.
 */
public final class Comparison {
    private final List<Path> stream;
    private final List<String> losses = new ArrayList<>();
    private final List<String> methods = new ArrayList<>();
    private final Map<String, ConcealmentMethod> ownMethods = new LinkedHashMap<>();
    private final List<String> metrics = new ArrayList<>();
    private final List<QualityMetric> ownMetrics = new ArrayList<>();
    private final Set<Integer> seeds = new LinkedHashSet<>();
    private final List<Path> originals = new ArrayList<>();
    private int frames = TrialInput.ALL_FRAMES;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Comparison(List<Path> stream) {
        this.stream = stream;
    }

    /** A comparison on a stream in any container that is read, or in a file for each view as JMVC writes them. */
    public static Comparison of(Path... stream) {
        if (stream.length == 0) {
            throw new InputException("no stream is named");
        }
        return new Comparison(List.of(stream));
    }

    /** Adds losses, such as {@code mb:22%}. Without one, the stream is taken to be damaged already. */
    public Comparison losses(String... specs) {
        losses.addAll(List.of(specs));
        return this;
    }

    /** Adds methods, such as {@code obma:refs=both}, {@code ebian3+multiframe} or {@code python:file=net.py}. */
    public Comparison methods(String... specs) {
        methods.addAll(List.of(specs));
        return this;
    }

    /**
     * Adds a method of your own, with its default options. Specs may name it too, to set options or to pair it. Like a
     * plugin, it replaces a built-in method of the same name.
     */
    public Comparison method(ConcealmentMethod method) {
        String name = method.name();
        if (!name.matches("[^:+,\\s]+")) {
            throw new InputException(
                    Spelling.quote(name) + " cannot name a method; use one word without ':', '+' or ','");
        }
        if (ownMethods.putIfAbsent(Spelling.fold(name), method) != null) {
            throw new InputException("two methods are named " + Spelling.quote(name) + "; give each its own name");
        }
        return methods(name);
    }

    /** Adds metrics, such as {@code ms-ssim} or {@code python:file=lpips.py}. Each gives the rows one more column. */
    public Comparison metrics(String... specs) {
        metrics.addAll(List.of(specs));
        return this;
    }

    /** Adds a metric of your own. Like a plugin, it replaces a built-in metric of the same name. */
    public Comparison metric(QualityMetric metric) {
        if (ownMetrics.stream().anyMatch(other -> Spelling.fold(other.name()).equals(Spelling.fold(metric.name())))) {
            throw new InputException(
                    "two metrics are named " + Spelling.quote(metric.name()) + "; give each its own name");
        }
        ownMetrics.add(metric);
        return metrics(metric.name());
    }

    /** Adds seeds, from 0 up, which choose the random losses. Without one, the seed is 1. */
    public Comparison seeds(int... values) {
        for (int seed : values) {
            seeds.add(within("a seed", seed, 0, Integer.MAX_VALUE));
        }
        return this;
    }

    /**
     * Adds videos to score against, in place of the error-free decode: one for each view in order of id, a pattern such
     * as {@code cam_%d.y4m} for all, or one MVC stream.
     */
    public Comparison originals(Path... videos) {
        originals.addAll(List.of(videos));
        return this;
    }

    /** Scores at most this many frames of each view. */
    public Comparison frames(int count) {
        frames = within("frames", count, 1, Integer.MAX_VALUE);
        return this;
    }

    /** Uses this many threads in place of all cores. The scores do not depend on it. */
    public Comparison threads(int count) {
        threads = within("threads", count, 1, Arguments.MOST_THREADS);
        return this;
    }

    private static int within(String what, int value, int min, int max) {
        return Values.integer(what, Integer.toString(value), min, max, InputException::new);
    }

    /**
     * Runs every trial. It prints nothing, deletes its temporary files and stops its threads and processes. A method
     * that throws fails its own trials only: their rows say why, and so does the last warning.
     */
    public ComparisonResult run() throws IOException {
        try (TrialStore store = new TrialStore.Temporary();
                Toolbox toolbox = new Toolbox(Launcher.trusting(line -> {}), threads)) {
            return score(study(StreamOptions.DEFAULT, store, toolbox, Terminal.silent()));
        } catch (InputException | LossException | InvalidPathException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceAll("\\s*\\R\\s*", " "), e);
        }
    }

    private static ComparisonResult score(Study study) throws IOException {
        try {
            study.openAll();
            study.run(Shard.WHOLE);
            StudyResults results = new StudyResults(study);
            results.warnings(Presentation.chooseBaseline("", study.methods())).forEach(study::warn);
            study.failure(Shard.WHOLE).ifPresent(study::warn);
            return new ComparisonResult(ScoreRow.of(results.results()), study.warnings());
        } finally {
            study.inputs().stream().filter(Comparison::isCopyOfPipe).forEach(TemporaryFiles::delete);
        }
    }

    private static boolean isCopyOfPipe(Path file) {
        return !TemporaryFiles.origin(file).equals(file);
    }

    /**
     * Not API: the trials, still to run, for the {@code compare} command, which has more options and writes a report.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc allows the tag on methods.
    public Study study(StreamOptions options, TrialStore store, Toolbox toolbox, Terminal terminal) throws IOException {
        Methods registry = Methods.load();
        for (ConcealmentMethod own : ownMethods.values()) {
            registry = registry.with(own);
        }
        List<MethodSpec> specs = toolbox.methods(registry, methods);
        List<LossPlan> plans = new LossSpecs(options.scope(), Path::of).parseAll(losses);
        StreamFiles files =
                new StreamFiles(VideoFiles.views(stream), options.rtpStream(), options.sdp(), options.timestamps());
        TrialInput input = new TrialInput(
                files.repeatable(), StreamFiles.repeatable(VideoFiles.views(originals)), frames, options.geometry());
        TrialGrid grid = new TrialGrid(
                new StreamSource.Given(
                        Objects.requireNonNullElse(options.name(), files.name()), input, options.alignMode()),
                plans.isEmpty() ? List.of(LossPlan.NONE) : plans,
                seeds.isEmpty() ? List.of(1) : List.copyOf(seeds),
                specs,
                toolbox.metrics(metrics, ownMetrics),
                false);
        return new Study(List.of(grid), store, threads, terminal);
    }
}
