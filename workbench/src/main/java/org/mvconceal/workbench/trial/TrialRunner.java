package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Retimer;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.workbench.align.AlignMode;
import org.mvconceal.workbench.align.Alignment;
import org.mvconceal.workbench.external.ExternalVideo;
import org.mvconceal.workbench.input.StreamStructure;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.results.StreamDescription.Aligned;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;

/** Runs trials on one stream, which it has summarised and checked against its originals. */
public final class TrialRunner {
    /** A generous guess at what a decoder holds per luma sample of an instant: references, motion, half samples. */
    private static final int BYTES_PER_SAMPLE = 80;

    /** The same for each instant that a second stage holds. */
    private static final int BYTES_PER_HELD_SAMPLE = 24;

    private static final int TRIALS_PER_THREAD = 12;
    /** Each trial has a file open. */
    private static final int MOST_TRIALS = 256;

    private final TrialInput input;
    private final StreamSummary summary;
    private final Map<Integer, CameraPosition> cameras;
    private final AlignMode mode;
    private final Alignment alignment;
    private final List<String> notes;
    private final Consumer<String> warnings;
    private final Set<LossPlan> checked = new HashSet<>();

    public TrialRunner(TrialInput input, AlignMode mode, Consumer<String> warnings) throws IOException {
        this.input = input;
        this.mode = mode;
        this.warnings = warnings;
        summary = StreamSummary.of(input.stream());
        cameras = TrialInput.cameras(input.geometry(), summary.viewIds());
        Set<String> found = new LinkedHashSet<>(summary.warnings());
        alignment = Pairing.of(input, summary, mode, found::add);
        notes = List.copyOf(found);
        notes.forEach(warnings);
    }

    /** Refuses a loss that does not fit the stream. */
    public void check(LossPlan loss) {
        if (!checked.contains(loss)) {
            loss.checkAgainst(summary, alignment.pictures(), warnings);
            if (reference(loss) == ScoredAgainst.NONE) {
                warn(input.stream().name()
                        + " has neither a loss nor an original, so there is nothing to score against");
            }
            checked.add(loss);
        }
    }

    public StreamSummary summary() {
        return summary;
    }

    /** The number of frames that are scored. */
    public int frames() {
        return alignment.frames();
    }

    /** How the stream's pictures are paired with the original's. */
    public Aligned aligned() {
        return alignment.objection().isPresent()
                ? Aligned.GUESS
                : alignment.isByPosition() ? Aligned.POSITION : Aligned.CONTENT;
    }

    /** The warnings about the stream and its originals, which belong with every score. */
    public List<String> notes() {
        return notes;
    }

    /** What pictures under this loss are scored against. */
    public ScoredAgainst reference(LossPlan loss) {
        return !input.originals().isEmpty()
                ? ScoredAgainst.ORIGINAL
                : loss.loss() == null ? ScoredAgainst.NONE : ScoredAgainst.ERROR_FREE;
    }

    public PredictionStructure structure() throws IOException {
        return StreamStructure.of(input.stream(), Math.min(alignment.pictures(), StreamStructure.DEFAULT_FRAMES));
    }

    /** How many trials should go in lockstep: enough to make parsing negligible. */
    public int batchSize(List<TrialSettings> trials, int threads) {
        return Math.min(mostTrials(trials), TRIALS_PER_THREAD * threads);
    }

    /** How many such trials fit in half the heap. */
    public int mostTrials(List<TrialSettings> trials) {
        int window = trials.stream()
                .map(TrialSettings::method)
                .distinct()
                .mapToInt(MethodSpec::window)
                .max()
                .orElse(0);
        long perTrial = (BYTES_PER_SAMPLE + (long) BYTES_PER_HELD_SAMPLE * Math.min(window, frames()))
                * summary.size().width()
                * summary.size().height()
                * summary.views().size();
        long fitting = Runtime.getRuntime().maxMemory() / 2 / perTrial;
        return (int) Math.max(1, Math.min(fitting, MOST_TRIALS));
    }

    /**
     * Runs the trials in lockstep, each with its observer, and returns why each failed, if it did.
     *
     * @param progress is told the share of the work that is done
     */
    public List<Optional<String>> run(
            List<TrialSettings> trials, List<? extends PictureObserver> observers, int threads, DoubleConsumer progress)
            throws IOException {
        return Lockstep.run(this, trials, observers, threads, progress);
    }

    TrialInput input() {
        return input;
    }

    Alignment alignment() {
        return alignment;
    }

    /** A decoder's sink that hands on its pictures at the frames of the original. */
    Consumer<OutputPicture> retimed(Consumer<OutputPicture> sink) {
        return alignment.isByPosition() ? sink : new Retimer(alignment::frameOf, summary.viewIds(), frames(), sink);
    }

    ExternalVideo.Job job(TrialSettings trial) {
        return new ExternalVideo.Job(
                trial.method().description().spec(),
                input.stream(),
                summary,
                trial.loss(),
                trial.seed(),
                alignment,
                mode == AlignMode.ANYWAY);
    }

    DecoderOptions options(MethodSpec method, int threads) {
        return new DecoderOptions()
                .concealment(method.concealment())
                .cameras(cameras)
                .threads(threads);
    }

    void warn(String warning) {
        warnings.accept(warning);
    }
}
