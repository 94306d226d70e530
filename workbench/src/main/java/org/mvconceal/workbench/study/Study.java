package org.mvconceal.workbench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.masks.Loss;
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.trial.Run;
import org.mvconceal.workbench.trial.Scorer;
import org.mvconceal.workbench.trial.Testbed;

/** A list of trials, and the running of those that a store lacks. */
public final class Study {
    private static final long MOST_TRIALS = 1_000_000;
    /** Steps of the progress bar in one trial. */
    private static final int STEPS = 100;
    /** A class from each module, which together are all the code that a trial runs besides its method. */
    private static final List<Class<?>> MODULES = List.of(Picture.class, Loss.class, Decoder.class, Study.class);

    /** A trial before its stream is at hand. Seeds that cannot change the loss share one key. */
    record Job(Source source, Run run, String key) {}

    private final TrialStore store;
    private final int threads;
    private final Terminal terminal;
    private final Fingerprints fingerprints = new Fingerprints();
    private final List<Job> jobs = new ArrayList<>();
    private final List<Job> distinct;
    private final Map<Source, Testbed> testbeds = new HashMap<>();
    private final Map<Source, String> unusable = new HashMap<>();
    private final Set<String> warned = new HashSet<>();

    public Study(List<Series> series, TrialStore store, int threads, Terminal terminal) {
        this.store = store;
        this.threads = threads;
        this.terminal = terminal;
        long size = series.stream().mapToLong(Series::size).sum();
        if (size > MOST_TRIALS) {
            throw new InputException(
                    "that makes " + size + " trials, and the limit is " + MOST_TRIALS + "; split the study");
        }
        series.forEach(this::plan);
        Set<String> keys = new HashSet<>();
        distinct = jobs.stream().filter(job -> keys.add(job.key)).toList();
        series.stream()
                .flatMap(each -> each.losses().stream())
                .flatMap(loss -> loss.reading().stream())
                .distinct()
                .forEach(terminal::note);
    }

    private void plan(Series series) {
        String stream =
                Fingerprints.key(fingerprints.ofCode(MODULES), series.source().key(fingerprints));
        List<String> methods = series.methods().stream()
                .map(method -> Fingerprints.key(method.contender().spec(), fingerprints.ofCode(method.providers())))
                .toList();
        for (LossPlan loss : series.losses()) {
            String lossKey = Fingerprints.key(
                    loss.definition(),
                    fingerprints.of(loss.files()),
                    loss.scope().views(),
                    loss.scope().frames());
            for (int seed : series.seeds()) {
                for (int i = 0; i < methods.size(); i++) {
                    String key = Fingerprints.key(stream, lossKey, loss.isRandom() ? seed : "", methods.get(i));
                    jobs.add(new Job(
                            series.source(),
                            new Run(loss, seed, series.methods().get(i)),
                            key));
                }
            }
        }
    }

    /** The number of trials in the shard. */
    public int count(Shard shard) {
        return shard.of(distinct).size();
    }

    /** The number of trials in the shard that are not done. */
    public int countPending(Shard shard) throws IOException {
        return pending(shard).size();
    }

    /** Whether every trial is done or has failed. */
    public boolean isSettled() throws IOException {
        return pending(Shard.WHOLE).stream()
                .allMatch(job -> store.failure(job.key).isPresent());
    }

    private List<Job> pending(Shard shard) throws IOException {
        List<Job> pending = new ArrayList<>();
        for (Job job : shard.of(distinct)) {
            if (!store.isDone(job.key)) {
                pending.add(job);
            }
        }
        return pending;
    }

    /** Opens and checks every stream now, so that a bad one is an error and not a row of failed trials. */
    public void openAll() throws IOException {
        for (Job job : jobs) {
            testbed(job.source).check(job.run.loss());
        }
    }

    /** Runs the shard's trials that are not done, those that failed before among them. */
    void run(Shard shard, Gallery gallery) throws IOException {
        List<Job> pending = pending(shard);
        Map<Source, List<Job>> bySource =
                pending.stream().collect(Collectors.groupingBy(Job::source, LinkedHashMap::new, Collectors.toList()));
        try (Progress progress = new Progress(terminal, "Trials", pending.size(), STEPS)) {
            for (List<Job> ofSource : bySource.values()) {
                runOnOneStream(ofSource, gallery, progress);
            }
        }
    }

    private void runOnOneStream(List<Job> pending, Gallery gallery, Progress progress) throws IOException {
        List<Job> fit = new ArrayList<>();
        for (Job job : pending) {
            try {
                testbed(job.source).check(job.run.loss());
                fit.add(job);
            } catch (InputException | LossException e) {
                fail(job, String.valueOf(e.getMessage()));
                progress.advance(STEPS);
            }
        }
        if (!fit.isEmpty()) {
            Testbed testbed = testbed(fit.get(0).source);
            int batches = (fit.size() - 1) / testbed.batchSize(threads) + 1;
            for (int batch = 1; batch <= batches; batch++) {
                runBatch(testbed, new Shard(batch, batches).of(fit), gallery, progress);
            }
        }
    }

    private void runBatch(Testbed testbed, List<Job> batch, Gallery gallery, Progress progress) throws IOException {
        List<Scorer> scorers = new ArrayList<>();
        try {
            for (Job job : batch) {
                scorers.add(new Scorer(store.file(job.key)));
            }
            AtomicLong shown = new AtomicLong();
            List<Optional<String>> failures = testbed.run(
                    batch.stream().map(Job::run).toList(), gallery.watch(testbed, batch, scorers), threads, share -> {
                        long steps = Math.round(share * STEPS * batch.size());
                        progress.advance(steps - shown.getAndSet(steps));
                    });
            for (int i = 0; i < batch.size(); i++) {
                if (failures.get(i).isPresent()) {
                    fail(batch.get(i), failures.get(i).get());
                } else {
                    scorers.get(i).commit();
                }
            }
        } catch (InputException e) {
            for (Job job : batch) {
                if (!store.isDone(job.key)) {
                    fail(job, String.valueOf(e.getMessage()));
                }
            }
        } finally {
            scorers.forEach(Scorer::close);
        }
    }

    private void fail(Job job, String reason) {
        store.recordFailure(job.key, reason.replaceAll("\\s+", " "));
    }

    Testbed testbed(Source source) throws IOException {
        if (!testbeds.containsKey(source) && !unusable.containsKey(source)) {
            try {
                testbeds.put(source, new Testbed(source.obtain(fingerprints), source.alignMode(), this::warn));
            } catch (InputException | UsageException e) {
                unusable.put(source, String.valueOf(e.getMessage()));
            }
        }
        Testbed testbed = testbeds.get(source);
        if (testbed == null) {
            throw new InputException(String.valueOf(unusable.get(source)));
        }
        return testbed;
    }

    private synchronized void warn(String warning) {
        if (warned.add(warning)) {
            terminal.warn(warning);
        }
    }

    List<Job> jobs() {
        return jobs;
    }

    Fingerprints fingerprints() {
        return fingerprints;
    }

    /** Why the job has no scores, if it has none. */
    Optional<String> failure(Job job) throws IOException {
        return store.isDone(job.key) ? Optional.empty() : store.failure(job.key).or(() -> Optional.of("has not run"));
    }

    Path file(Job job) throws IOException {
        return store.file(job.key);
    }

    /** Throws if any trial of the shard is not done, so that the exit status tells. */
    public void requireSuccess(Shard shard) throws IOException {
        List<Job> failed = pending(shard);
        if (!failed.isEmpty()) {
            Job first = failed.get(0);
            throw new InputException(failed.size() + " of " + Numbers.count(count(shard), "trial")
                    + " failed; the first is "
                    + first.source.sequence() + ", " + first.run.loss().label() + ", "
                    + first.run.method().contender().spec()
                    + ", seed " + first.run.seed() + ": " + failure(first).orElse(""));
        }
    }

    /** The user's files that the trials read. */
    public List<Path> inputs() {
        Stream<Path> ofSources = jobs.stream().map(Job::source).distinct().flatMap(source -> source.files().stream());
        return Stream.concat(ofSources, jobs.stream().flatMap(job -> job.run.loss().files().stream()))
                .distinct()
                .toList();
    }
}
