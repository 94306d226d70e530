package org.mvconceal.workbench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Contender;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Outcome;
import org.mvconceal.workbench.results.ResultFiles;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.results.StreamDescription.Aligned;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialDescription;
import org.mvconceal.workbench.results.TrialDescription.StreamRecord;
import org.mvconceal.workbench.results.TrialFile;

/** What became of each of a study's trials. A stored one speaks for itself, so no stream is opened for it. */
final class Outcomes {
    private static final StreamRecord UNUSABLE =
            new StreamRecord(ScoredAgainst.NONE, 0, Double.NaN, Aligned.POSITION, List.of());

    private final Map<Job, Outcome> byJob = new LinkedHashMap<>();

    /** By stream and whether a loss is applied: what its trials found, each distinct finding once. */
    private final Map<List<Object>, List<StreamRecord>> streams = new HashMap<>();

    /** The streams that lose macroblocks with no loss applied, and so have been through a packet loss. */
    private final Set<Source> damaged = new HashSet<>();

    private final Results results;

    Outcomes(Study study) throws IOException {
        Map<Job, StoredTrial> stored = new HashMap<>();
        for (Job job : study.jobs()) {
            study.stored(job).ifPresent(trial -> {
                stored.put(job, trial);
                shared(job, trial.description().stream());
                noteDamage(job, trial);
            });
        }
        for (Job job : study.jobs()) {
            StoredTrial trial = stored.get(job);
            byJob.put(job, trial == null ? gap(study, job) : read(job, trial));
        }
        results = new Results(List.copyOf(byJob.values()));
    }

    private void noteDamage(Job job, StoredTrial trial) {
        if (job.run().loss().loss() == null && !damaged.contains(job.source())) {
            TrialFile.read(trial.file(), score -> {
                if (score.tally().get(Tally.Sum.LOST) > 0) {
                    damaged.add(job.source());
                }
            });
        }
    }

    private List<StreamRecord> findings(Job job) {
        return streams.computeIfAbsent(
                List.of(job.source(), job.run().loss().loss() == null), key -> new ArrayList<>());
    }

    /** The first finding that results.csv would not tell from this one, so that their trials share a condition. */
    private StreamRecord shared(Job job, StreamRecord own) {
        for (StreamRecord other : findings(job)) {
            if (shown(other).equals(shown(own))) {
                return other;
            }
        }
        findings(job).add(own);
        return own;
    }

    private static List<Object> shown(StreamRecord stream) {
        return List.of(
                stream.reference(),
                stream.frames(),
                stream.aligned(),
                ResultFiles.cell(Metric.STREAM_KBPS, stream.kilobitsPerSecond()));
    }

    private Outcome read(Job job, StoredTrial stored) {
        TrialDescription description = stored.description();
        Contender method = new Contender(job.method().spec(), description.delay(), description.usesLostInformation());
        return Outcome.read(new Trial(condition(job, shared(job, description.stream())), method, job.seed()), stored);
    }

    private Outcome gap(Study study, Job job) throws IOException {
        if (findings(job).isEmpty()) {
            findings(job).add(study.tryTestbed(job.source()).map(job::stream).orElse(UNUSABLE));
        }
        Trial trial = new Trial(condition(job, findings(job).get(0)), job.method(), job.seed());
        return Outcome.failed(trial, study.whyMissing(job));
    }

    private Condition condition(Job job, StreamRecord stream) {
        Source source = job.source();
        LossPlan loss = job.run().loss();
        return new Condition(
                new StreamDescription(
                        source.sequence(),
                        source.encoding(),
                        stream.reference(),
                        stream.frames(),
                        stream.kilobitsPerSecond(),
                        stream.aligned()),
                loss.label(),
                loss.loss() == null && damaged.contains(source) ? "packet" : loss.model(),
                job.loss().views(),
                job.loss().frames(),
                loss.family(),
                loss.rate(),
                loss.isRandom());
    }

    Results results() {
        return results;
    }

    Outcome of(Job job) {
        return Objects.requireNonNull(byJob.get(job));
    }

    /** Whether the job has scores from another build than the one that would run it now. */
    boolean isFromAnotherBuild(Job job) {
        return Optional.ofNullable(of(job).stored())
                .filter(trial -> !trial.description().build().equals(job.build()))
                .isPresent();
    }
}
