package org.mvconceal.workbench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.results.AddedMetric;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.QuotedResults;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.results.TrialResult;
import org.mvconceal.workbench.study.TrialStore.Failure;
import org.mvconceal.workbench.trial.PictureObserver;
import org.mvconceal.workbench.trial.Scorer;
import org.mvconceal.workbench.trial.TrialRunner;

/** The trials of some grids, and the running of those that a store lacks. */
public final class Study {
    private static final long MOST_TRIALS = 1_000_000;
    /** Steps of the progress bar in one trial. */
    private static final int STEPS = 100;

    /** Chooses what looks at each trial of a batch: its scorer, or something that hands the pictures on to it. */
    interface Observers {
        List<? extends PictureObserver> of(TrialRunner runner, List<PlannedTrial> batch, List<PictureObserver> scorers);
    }

    private final TrialStore store;
    private final int threads;
    private final Terminal terminal;
    private final Fingerprints fingerprints = new Fingerprints();
    private final List<PlannedTrial> plan = new ArrayList<>();
    private final Map<String, PlannedTrial> firstByKey = new LinkedHashMap<>();
    private final List<PlannedTrial> distinct;
    private final Map<StreamSource, TrialRunner> runners = new HashMap<>();
    private final Map<StreamSource, String> unusable = new HashMap<>();

    /** The specs of the only methods to run, whatever is stored; none to run what this build has not done. */
    private Set<String> repeated = Set.of();

    /** By key, why trials failed in this process. */
    private final Map<String, String> failures = new HashMap<>();

    private @Nullable KeptVideos videos;
    private @Nullable Measure lead;
    private @Nullable QuotedResults quoted;

    private final Set<String> warned = new LinkedHashSet<>();

    public Study(List<TrialGrid> grids, TrialStore store, int threads, Terminal terminal) {
        this.store = store;
        this.threads = threads;
        this.terminal = terminal;
        long size = grids.stream().mapToLong(TrialGrid::size).sum();
        if (size > MOST_TRIALS) {
            throw new InputException(
                    "that makes " + size + " trials, and the limit is " + MOST_TRIALS + "; split the study");
        }
        grids.forEach(each -> plan.addAll(PlannedTrial.plan(each, fingerprints)));
        plan.forEach(planned -> firstByKey.putIfAbsent(planned.key(), planned));
        distinct = List.copyOf(firstByKey.values());
        grids.stream()
                .flatMap(each -> each.losses().stream())
                .flatMap(loss -> loss.reading().stream())
                .distinct()
                .forEach(terminal::note);
    }

    /** Makes {@link #run} repeat these methods' trials, and run no others. */
    public void repeatOnly(Set<String> specs) {
        repeated = Set.copyOf(specs);
    }

    /** Makes each trial write its pictures under this directory. One that is stored without them runs again. */
    public void keepVideos(Path root) {
        videos = new KeptVideos(root);
    }

    /** Makes this column rank the methods. */
    public void rankBy(String column) {
        lead = Measure.forRanking(column, added());
    }

    /** Sets another run's methods beside its own, or refuses if they met other streams or losses. */
    public void quote(QuotedResults other) {
        plan.forEach(planned -> other.requirePartners(planned.name(), planned.pairingKey(), added()));
        List<String> replaced =
                methods().stream().filter(other.methods()::contains).toList();
        if (!replaced.isEmpty()) {
            terminal.note("Not quoted from " + other.file() + ", since they run here: " + String.join(", ", replaced));
        }
        quoted = other;
    }

    private List<AddedMetric> added() {
        return plan.stream()
                .limit(1)
                .flatMap(planned -> planned.metrics().stream())
                .map(MetricSpec::measure)
                .toList();
    }

    Results results(List<TrialResult> trials) {
        return new Results(quoted == null ? trials : quoted.beside(trials, added()), added(), lead);
    }

    /** The number of trials in the shard. */
    public int count(Shard shard) {
        return share(shard).size();
    }

    private List<PlannedTrial> share(Shard shard) {
        return shard.of(distinct.stream()
                .filter(planned ->
                        repeated.isEmpty() || repeated.contains(planned.method().spec()))
                .toList());
    }

    /** How many of the shard's trials are stored and how many would run, in words. */
    public String status(Shard shard, boolean running) throws IOException {
        int stored = 0;
        int older = 0;
        int withoutVideo = 0;
        for (PlannedTrial planned : share(shard)) {
            Optional<StoredTrial> trial = stored(planned);
            stored += trial.isPresent() ? 1 : 0;
            older += trial.isPresent() && !isCurrent(planned, trial) ? 1 : 0;
            withoutVideo += isCurrent(planned, trial) && lacksVideo(planned) ? 1 : 0;
        }
        String all = Numbers.count(count(shard), "trial");
        if (!running) {
            return all + ": " + stored + " stored" + (older > 0 ? ", " + older + " of them by another build" : "");
        }
        int done = repeated.isEmpty() ? stored - older - withoutVideo : 0;
        return all + ": " + done + " done, " + (count(shard) - done) + " to run"
                + (older == 0
                        ? ""
                        : "; " + older + " of those " + (older == 1 ? "is" : "are")
                                + " stored from another build, and kept until replaced");
    }

    /** Whether this build has done or failed every trial. */
    public boolean isSettled() throws IOException {
        return repeated.isEmpty()
                && pending(Shard.WHOLE).stream()
                        .allMatch(planned -> failureOfThisBuild(planned).isPresent());
    }

    private List<PlannedTrial> pending(Shard shard) throws IOException {
        List<PlannedTrial> pending = new ArrayList<>();
        for (PlannedTrial planned : share(shard)) {
            if (!repeated.isEmpty() || !isCurrent(planned, store.find(planned.key())) || lacksVideo(planned)) {
                pending.add(planned);
            }
        }
        return pending;
    }

    private boolean lacksVideo(PlannedTrial planned) {
        return videos != null && !videos.has(planned);
    }

    private static boolean isCurrent(PlannedTrial planned, Optional<StoredTrial> trial) {
        return trial.isPresent() && trial.get().description().build().equals(planned.build());
    }

    /** The trial's scores, from whatever build. */
    Optional<StoredTrial> stored(PlannedTrial planned) throws IOException {
        Optional<StoredTrial> trial = store.find(planned.key());
        return trial.isPresent() ? trial : storedByName(firstByKey.getOrDefault(planned.key(), planned));
    }

    /** A trial of the trial's name, unless what little it records shows that it is another one. */
    private Optional<StoredTrial> storedByName(PlannedTrial planned) throws IOException {
        return store.findByName(planned.name()).filter(trial -> {
            Map<String, String> inputs = trial.description().inputs();
            return trial.description().loss().equals(planned.loss())
                    && planned.dependencies().equals(Dependencies.NONE)
                    && (inputs.isEmpty()
                            || planned.files().stream()
                                    .filter(Files::isRegularFile)
                                    .allMatch(file -> inputs.containsValue(fingerprints.of(file))));
        });
    }

    /** Opens and checks every stream now, so that a bad one is an error and not a row of failed trials. */
    public void openAll() throws IOException {
        for (PlannedTrial planned : plan) {
            runner(planned.source()).check(planned.settings().loss());
        }
    }

    /** Runs the shard's trials that this build has not done, those that failed before among them. */
    public void run(Shard shard) throws IOException {
        run(shard, (runner, batch, scorers) -> scorers);
    }

    void run(Shard shard, Observers observers) throws IOException {
        List<PlannedTrial> pending = pending(shard);
        Map<StreamSource, List<PlannedTrial>> bySource = pending.stream()
                .collect(Collectors.groupingBy(PlannedTrial::source, LinkedHashMap::new, Collectors.toList()));
        try (Progress progress = new Progress(terminal, "Trials", pending.size(), STEPS)) {
            for (List<PlannedTrial> ofSource : bySource.values()) {
                runOnOneStream(ofSource, observers, progress);
            }
        }
    }

    private void runOnOneStream(List<PlannedTrial> pending, Observers observers, Progress progress) throws IOException {
        List<PlannedTrial> fit = new ArrayList<>();
        for (PlannedTrial planned : pending) {
            try {
                runner(planned.source()).check(planned.settings().loss());
                fit.add(planned);
            } catch (InputException | LossException e) {
                fail(planned, String.valueOf(e.getMessage()));
                progress.advance(STEPS);
            }
        }
        if (!fit.isEmpty()) {
            TrialRunner runner = runner(fit.get(0).source());
            if (quoted != null) {
                quoted.requireBitrate(fit.get(0).name(), runner.summary().kilobitsPerSecond());
            }
            int batches = (fit.size() - 1)
                            / runner.batchSize(
                                    fit.stream().map(PlannedTrial::settings).toList(), threads)
                    + 1;
            for (int batch = 1; batch <= batches; batch++) {
                runBatch(runner, new Shard(batch, batches).of(fit), observers, progress);
            }
        }
    }

    private void runBatch(TrialRunner runner, List<PlannedTrial> batch, Observers observers, Progress progress)
            throws IOException {
        List<Scorer> scorers = new ArrayList<>();
        List<PictureObserver> watching = new ArrayList<>();
        int settled = 0;
        try {
            for (PlannedTrial planned : batch) {
                Scorer scorer = new Scorer(
                        store.file(planned.key()), planned.describe(runner, fingerprints), planned.metrics(), runner);
                scorers.add(scorer);
                watching.add(videos == null ? scorer : scorer.andThen(videos.recorder(planned, runner.summary())));
            }
            AtomicLong shown = new AtomicLong();
            List<Optional<String>> reasons = runner.run(
                    batch.stream().map(PlannedTrial::settings).toList(),
                    observers.of(runner, batch, watching),
                    threads,
                    share -> {
                        long steps = Math.round(share * STEPS * batch.size());
                        progress.advance(steps - shown.getAndSet(steps));
                    });
            for (; settled < batch.size(); settled++) {
                if (reasons.get(settled).isPresent()) {
                    fail(batch.get(settled), reasons.get(settled).get());
                } else {
                    scorers.get(settled).commit();
                    tidyAfter(batch.get(settled));
                }
            }
        } catch (InputException e) {
            watching.forEach(PictureObserver::abandon);
            batch.subList(settled, batch.size()).forEach(planned -> fail(planned, String.valueOf(e.getMessage())));
        } finally {
            scorers.forEach(Scorer::close);
        }
    }

    private void tidyAfter(PlannedTrial planned) throws IOException {
        store.clearFailure(planned.key());
        if (storedByName(planned).isPresent()) {
            store.retire(planned.name());
        }
    }

    private void fail(PlannedTrial planned, String reason) {
        String line = reason.replaceAll("\\s+", " ");
        failures.put(planned.key(), line);
        store.recordFailure(planned.key(), new Failure(planned.build().label(), line));
    }

    /** The source's runner, unless it is unusable. */
    Optional<TrialRunner> tryRunner(StreamSource source) throws IOException {
        try {
            return Optional.of(runner(source));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    TrialRunner runner(StreamSource source) throws IOException {
        if (!runners.containsKey(source) && !unusable.containsKey(source)) {
            try {
                runners.put(source, new TrialRunner(source.obtain(fingerprints), source.alignMode(), this::warn));
            } catch (InputException | UsageException e) {
                unusable.put(source, String.valueOf(e.getMessage()));
            }
        }
        TrialRunner runner = runners.get(source);
        if (runner == null) {
            throw new InputException(String.valueOf(unusable.get(source)));
        }
        return runner;
    }

    /** Warns, unless it has said the same before. */
    public synchronized void warn(String warning) {
        if (warned.add(warning)) {
            terminal.warn(warning);
        }
    }

    /** The warnings so far, in order. */
    public synchronized List<String> warnings() {
        return List.copyOf(warned);
    }

    /** The specs of its methods. */
    public List<String> methods() {
        return plan.stream().map(planned -> planned.method().spec()).distinct().toList();
    }

    /** Its methods, those that it quotes, and its losses, sequences and encodings: all that can take a display name. */
    public List<String> values() {
        Stream<String> own = plan.stream()
                .map(PlannedTrial::name)
                .flatMap(name -> Stream.of(name.method(), name.loss(), name.sequence(), name.encoding()));
        return Stream.concat(own, quoted == null ? Stream.empty() : quoted.methods().stream())
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
    }

    List<PlannedTrial> plan() {
        return plan;
    }

    /** The first trial of each key. */
    List<PlannedTrial> trials() {
        return distinct;
    }

    Fingerprints fingerprints() {
        return fingerprints;
    }

    /** Why a trial that has no scores has none. */
    String whyMissing(PlannedTrial planned) {
        return store.failure(planned.key()).map(Failure::reason).orElse("has not run");
    }

    Optional<String> failureOfThisBuild(PlannedTrial planned) {
        return store.failure(planned.key())
                .filter(failure -> failure.build().equals(planned.build().label()))
                .map(Failure::reason);
    }

    /** Throws if a trial of the shard has failed here or has no scores, so that the exit status tells. */
    public void requireSuccess(Shard shard) throws IOException {
        Optional<String> failure = failure(shard);
        if (failure.isPresent()) {
            throw new InputException(failure.get());
        }
    }

    /** A line on the shard's trials that have failed here or have no scores, if there are any. */
    public Optional<String> failure(Shard shard) throws IOException {
        List<PlannedTrial> due = shard.equals(Shard.WHOLE) ? distinct : share(shard);
        List<PlannedTrial> failed = new ArrayList<>();
        for (PlannedTrial planned : due) {
            if (failures.containsKey(planned.key()) || stored(planned).isEmpty()) {
                failed.add(planned);
            }
        }
        return failed.stream()
                .findFirst()
                .map(first -> failed.size() + " of " + Numbers.count(due.size(), "trial") + " failed; the first is "
                        + first.name().label() + ": " + whyMissing(first));
    }

    /** The user's files that the trials read. */
    public List<Path> inputs() {
        return plan.stream()
                .flatMap(planned -> planned.files().stream())
                .distinct()
                .toList();
    }
}
