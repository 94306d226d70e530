package org.mvconceal.workbench.study;

import java.io.IOException;
import java.nio.file.Files;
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
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.study.TrialStore.Failure;
import org.mvconceal.workbench.trial.Scorer;
import org.mvconceal.workbench.trial.Testbed;

/** A list of trials, and the running of those that a store lacks. */
public final class Study {
    private static final long MOST_TRIALS = 1_000_000;
    /** Steps of the progress bar in one trial. */
    private static final int STEPS = 100;

    private final TrialStore store;
    private final int threads;
    private final Terminal terminal;
    private final Fingerprints fingerprints = new Fingerprints();
    private final List<Job> jobs = new ArrayList<>();
    private final Map<String, Job> firstByKey = new LinkedHashMap<>();
    private final List<Job> distinct;
    private final Map<Source, Testbed> testbeds = new HashMap<>();
    private final Map<Source, String> unusable = new HashMap<>();

    /** The specs of the only methods to run, whatever is stored; none to run what this build has not done. */
    private Set<String> repeated = Set.of();

    /** By key, why trials failed in this process. */
    private final Map<String, String> failures = new HashMap<>();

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
        series.forEach(each -> jobs.addAll(Job.plan(each, fingerprints)));
        jobs.forEach(job -> firstByKey.putIfAbsent(job.key(), job));
        distinct = List.copyOf(firstByKey.values());
        series.stream()
                .flatMap(each -> each.losses().stream())
                .flatMap(loss -> loss.reading().stream())
                .distinct()
                .forEach(terminal::note);
    }

    /** Makes {@link #run} repeat these methods' trials, and run no others. */
    public void repeatOnly(Set<String> specs) {
        repeated = Set.copyOf(specs);
    }

    /** The number of trials in the shard. */
    public int count(Shard shard) {
        return share(shard).size();
    }

    private List<Job> share(Shard shard) {
        return shard.of(distinct.stream()
                .filter(job ->
                        repeated.isEmpty() || repeated.contains(job.method().spec()))
                .toList());
    }

    /** How many of the shard's trials are stored and how many would run, in words. */
    public String status(Shard shard, boolean running) throws IOException {
        int stored = 0;
        int older = 0;
        for (Job job : share(shard)) {
            Optional<StoredTrial> trial = stored(job);
            stored += trial.isPresent() ? 1 : 0;
            older += trial.isPresent() && !isCurrent(job, trial) ? 1 : 0;
        }
        String all = Numbers.count(count(shard), "trial");
        if (!running) {
            return all + ": " + stored + " stored" + (older > 0 ? ", " + older + " of them by another build" : "");
        }
        int done = repeated.isEmpty() ? stored - older : 0;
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
                        .allMatch(job -> failureOfThisBuild(job).isPresent());
    }

    private List<Job> pending(Shard shard) throws IOException {
        List<Job> pending = new ArrayList<>();
        for (Job job : share(shard)) {
            if (!repeated.isEmpty() || !isCurrent(job, store.find(job.key()))) {
                pending.add(job);
            }
        }
        return pending;
    }

    private static boolean isCurrent(Job job, Optional<StoredTrial> trial) {
        return trial.isPresent() && trial.get().description().build().equals(job.build());
    }

    /** The job's scores, from whatever build. */
    Optional<StoredTrial> stored(Job job) throws IOException {
        Optional<StoredTrial> trial = store.find(job.key());
        return trial.isPresent() ? trial : storedByName(firstByKey.getOrDefault(job.key(), job));
    }

    /** A trial of the job's name, unless what little it records shows that it is another one. */
    private Optional<StoredTrial> storedByName(Job job) throws IOException {
        return store.findByName(job.name()).filter(trial -> {
            Map<String, String> inputs = trial.description().inputs();
            return trial.description().loss().equals(job.loss())
                    && (inputs.isEmpty()
                            || job.files().stream()
                                    .filter(Files::isRegularFile)
                                    .allMatch(file -> inputs.containsValue(fingerprints.of(file))));
        });
    }

    /** Opens and checks every stream now, so that a bad one is an error and not a row of failed trials. */
    public void openAll() throws IOException {
        for (Job job : jobs) {
            testbed(job.source()).check(job.run().loss());
        }
    }

    /** Runs the shard's trials that this build has not done, those that failed before among them. */
    void run(Shard shard, ViewerPictures gallery) throws IOException {
        List<Job> pending = pending(shard);
        Map<Source, List<Job>> bySource =
                pending.stream().collect(Collectors.groupingBy(Job::source, LinkedHashMap::new, Collectors.toList()));
        try (Progress progress = new Progress(terminal, "Trials", pending.size(), STEPS)) {
            for (List<Job> ofSource : bySource.values()) {
                runOnOneStream(ofSource, gallery, progress);
            }
        }
    }

    private void runOnOneStream(List<Job> pending, ViewerPictures gallery, Progress progress) throws IOException {
        List<Job> fit = new ArrayList<>();
        for (Job job : pending) {
            try {
                testbed(job.source()).check(job.run().loss());
                fit.add(job);
            } catch (InputException | LossException e) {
                fail(job, String.valueOf(e.getMessage()));
                progress.advance(STEPS);
            }
        }
        if (!fit.isEmpty()) {
            Testbed testbed = testbed(fit.get(0).source());
            int batches = (fit.size() - 1) / testbed.batchSize(threads) + 1;
            for (int batch = 1; batch <= batches; batch++) {
                runBatch(testbed, new Shard(batch, batches).of(fit), gallery, progress);
            }
        }
    }

    private void runBatch(Testbed testbed, List<Job> batch, ViewerPictures gallery, Progress progress)
            throws IOException {
        List<Scorer> scorers = new ArrayList<>();
        int settled = 0;
        try {
            for (Job job : batch) {
                scorers.add(new Scorer(store.file(job.key()), job.describe(testbed, fingerprints)));
            }
            AtomicLong shown = new AtomicLong();
            List<Optional<String>> reasons = testbed.run(
                    batch.stream().map(Job::run).toList(), gallery.watch(testbed, batch, scorers), threads, share -> {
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
            batch.subList(settled, batch.size()).forEach(job -> fail(job, String.valueOf(e.getMessage())));
        } finally {
            scorers.forEach(Scorer::close);
        }
    }

    private void tidyAfter(Job job) throws IOException {
        store.clearFailure(job.key());
        if (storedByName(job).isPresent()) {
            store.retire(job.name());
        }
    }

    private void fail(Job job, String reason) {
        String line = reason.replaceAll("\\s+", " ");
        failures.put(job.key(), line);
        store.recordFailure(job.key(), new Failure(job.build().label(), line));
    }

    /** The source's testbed, unless it is unusable. */
    Optional<Testbed> tryTestbed(Source source) throws IOException {
        try {
            return Optional.of(testbed(source));
        } catch (InputException e) {
            return Optional.empty();
        }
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

    /** Warns, unless it has said the same before. */
    synchronized void warn(String warning) {
        if (warned.add(warning)) {
            terminal.warn(warning);
        }
    }

    List<Job> jobs() {
        return jobs;
    }

    /** The first job of each key. */
    List<Job> trials() {
        return distinct;
    }

    Fingerprints fingerprints() {
        return fingerprints;
    }

    /** Why a job that has no scores has none. */
    String whyMissing(Job job) {
        return store.failure(job.key()).map(Failure::reason).orElse("has not run");
    }

    Optional<String> failureOfThisBuild(Job job) {
        return store.failure(job.key())
                .filter(failure -> failure.build().equals(job.build().label()))
                .map(Failure::reason);
    }

    /** Throws if a trial of the shard has failed here or has no scores, so that the exit status tells. */
    public void requireSuccess(Shard shard) throws IOException {
        List<Job> due = shard.equals(Shard.WHOLE) ? distinct : share(shard);
        List<Job> failed = new ArrayList<>();
        for (Job job : due) {
            if (failures.containsKey(job.key()) || stored(job).isEmpty()) {
                failed.add(job);
            }
        }
        if (!failed.isEmpty()) {
            throw new InputException(failed.size() + " of " + Numbers.count(due.size(), "trial")
                    + " failed; the first is " + failed.get(0).name().label() + ": " + whyMissing(failed.get(0)));
        }
    }

    /** The user's files that the trials read. */
    public List<Path> inputs() {
        return jobs.stream().flatMap(job -> job.files().stream()).distinct().toList();
    }
}
