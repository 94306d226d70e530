package org.mvconceal.workbench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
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
import org.mvconceal.workbench.results.TrialResult;
import org.mvconceal.workbench.trial.MethodSpec;

/** What became of each of a study's trials. A stored one speaks for itself, so no stream is opened for it. */
public final class StudyResults {
    private static final StreamRecord UNUSABLE =
            new StreamRecord(ScoredAgainst.NONE, 0, Double.NaN, Aligned.POSITION, List.of());

    private final Map<PlannedTrial, TrialResult> byTrial = new LinkedHashMap<>();

    /** By stream and whether a loss is applied: what its trials found, each distinct finding once. */
    private final Map<List<Object>, List<StreamRecord>> streams = new HashMap<>();

    /** The streams that lose macroblocks with no loss applied, and so have been through a packet loss. */
    private final Set<StreamSource> damaged = new HashSet<>();

    private final Study study;
    private final Results results;

    public StudyResults(Study study) throws IOException {
        this.study = study;
        Map<PlannedTrial, StoredTrial> stored = new HashMap<>();
        for (PlannedTrial planned : study.plan()) {
            study.stored(planned).ifPresent(trial -> {
                stored.put(planned, trial);
                shared(planned, trial.description().stream());
                noteDamage(planned, trial);
            });
        }
        for (PlannedTrial planned : study.plan()) {
            StoredTrial trial = stored.get(planned);
            byTrial.put(planned, trial == null ? gap(study, planned) : read(planned, trial));
        }
        results = study.results(List.copyOf(byTrial.values()));
    }

    private void noteDamage(PlannedTrial planned, StoredTrial trial) {
        if (planned.settings().loss().loss() == null && !damaged.contains(planned.source())) {
            TrialFile.read(trial.file(), score -> {
                if (score.tally().get(Tally.Sum.LOST) > 0) {
                    damaged.add(planned.source());
                }
            });
        }
    }

    private List<StreamRecord> findings(PlannedTrial planned) {
        return streams.computeIfAbsent(
                List.of(planned.source(), planned.settings().loss().loss() == null), key -> new ArrayList<>());
    }

    /** The first finding that results.csv would not tell from this one, so that their trials share a condition. */
    private StreamRecord shared(PlannedTrial planned, StreamRecord own) {
        for (StreamRecord other : findings(planned)) {
            if (shown(other).equals(shown(own))) {
                return other;
            }
        }
        findings(planned).add(own);
        return own;
    }

    private static List<Object> shown(StreamRecord stream) {
        return List.of(
                stream.reference(),
                stream.frames(),
                stream.aligned(),
                ResultFiles.cell(Metric.STREAM_KBPS, stream.kilobitsPerSecond()));
    }

    private TrialResult read(PlannedTrial planned, StoredTrial stored) {
        TrialDescription description = stored.description();
        MethodDescription method =
                new MethodDescription(planned.method().spec(), description.delay(), description.usesLostInformation());
        // A trial of the first format is found by its name, which does not vouch for its inputs.
        String pairingKey = description.build().code().isEmpty() ? "" : planned.pairingKey();
        return TrialResult.read(
                new Trial(
                        condition(planned, shared(planned, description.stream())), method, planned.seed(), pairingKey),
                stored);
    }

    private TrialResult gap(Study study, PlannedTrial planned) throws IOException {
        if (findings(planned).isEmpty()) {
            findings(planned)
                    .add(study.tryRunner(planned.source()).map(planned::stream).orElse(UNUSABLE));
        }
        Trial trial = new Trial(
                condition(planned, findings(planned).get(0)), planned.method(), planned.seed(), planned.pairingKey());
        return TrialResult.failed(trial, study.whyMissing(planned));
    }

    private Condition condition(PlannedTrial planned, StreamRecord stream) {
        StreamSource source = planned.source();
        LossPlan loss = planned.settings().loss();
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
                planned.loss().views(),
                planned.loss().frames(),
                loss.family(),
                loss.rate(),
                loss.isRandom());
    }

    public Results results() {
        return results;
    }

    /** What the streams, the builds and the losses give reason to doubt, with gains measured from the baseline. */
    public List<String> warnings(String baseline) {
        Set<String> warnings = new LinkedHashSet<>();
        Map<String, MethodSpec> methods = new HashMap<>();
        for (PlannedTrial planned : study.plan()) {
            methods.put(planned.method().spec(), planned.settings().method());
            StoredTrial stored = of(planned).stored();
            if (stored != null) {
                warnings.addAll(stored.description().stream().warnings());
            }
        }
        warnings.addAll(BuildNotes.warnings(study, this));
        warnings.addAll(Caveats.of(results, methods, baseline));
        return List.copyOf(warnings);
    }

    TrialResult of(PlannedTrial planned) {
        return Objects.requireNonNull(byTrial.get(planned));
    }

    /** Whether the trial has scores from another build than the one that would run it now. */
    boolean isFromAnotherBuild(PlannedTrial planned) {
        return Optional.ofNullable(of(planned).stored())
                .filter(trial -> !trial.description().build().equals(planned.build()))
                .isPresent();
    }
}
