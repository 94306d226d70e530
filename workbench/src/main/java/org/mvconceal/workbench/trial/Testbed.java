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
import org.mvconceal.workbench.input.StreamStructure;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.results.StreamDescription.Aligned;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;

/** A stream with its originals, surveyed and checked, on which runs can be made. */
public final class Testbed {
    /** A generous guess at what a decoder holds per luma sample of an instant: references, motion, half samples. */
    private static final int BYTES_PER_SAMPLE = 80;

    private static final int RUNS_PER_THREAD = 12;
    /** Each run has a file open. */
    private static final int MOST_RUNS = 256;

    private final TrialInput material;
    private final StreamSummary survey;
    private final Map<Integer, CameraPosition> cameras;
    private final Alignment alignment;
    private final List<String> notes;
    private final Consumer<String> warnings;
    private final Set<LossPlan> checked = new HashSet<>();

    public Testbed(TrialInput material, AlignMode mode, Consumer<String> warnings) throws IOException {
        this.material = material;
        this.warnings = warnings;
        survey = StreamSummary.of(material.stream());
        cameras = TrialInput.cameras(material.geometry(), survey.viewIds());
        Set<String> found = new LinkedHashSet<>(survey.warnings());
        alignment = Pairing.of(material, survey, mode, found::add);
        notes = List.copyOf(found);
        notes.forEach(warnings);
    }

    /** Refuses a loss that does not fit the stream. */
    public void check(LossPlan loss) {
        if (!checked.contains(loss)) {
            loss.checkAgainst(survey, alignment.pictures(), warnings);
            if (reference(loss) == ScoredAgainst.NONE) {
                warn(material.stream().name()
                        + " has neither a loss nor an original, so there is nothing to score against");
            }
            checked.add(loss);
        }
    }

    public StreamSummary survey() {
        return survey;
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
        return !material.originals().isEmpty()
                ? ScoredAgainst.ORIGINAL
                : loss.loss() == null ? ScoredAgainst.NONE : ScoredAgainst.ERROR_FREE;
    }

    public PredictionStructure structure() throws IOException {
        return StreamStructure.of(material.stream(), Math.min(alignment.pictures(), StreamStructure.DEFAULT_FRAMES));
    }

    /** How many runs should go in lockstep: enough to make parsing negligible. */
    public int batchSize(int threads) {
        return Math.min(mostRuns(), RUNS_PER_THREAD * threads);
    }

    /** How many runs fit in half the heap. */
    public int mostRuns() {
        long perRun = (long) BYTES_PER_SAMPLE
                * survey.size().width()
                * survey.size().height()
                * survey.views().size();
        long fitting = Runtime.getRuntime().maxMemory() / 2 / perRun;
        return (int) Math.max(1, Math.min(fitting, MOST_RUNS));
    }

    /**
     * Makes the runs in lockstep, each before its judge, and returns why each failed, if it did.
     *
     * @param progress is told the share of the work that is done
     */
    public List<Optional<String>> run(
            List<Run> runs, List<? extends PictureObserver> judges, int threads, DoubleConsumer progress)
            throws IOException {
        return Lockstep.run(this, runs, judges, threads, progress);
    }

    TrialInput material() {
        return material;
    }

    Alignment alignment() {
        return alignment;
    }

    /** A decoder's sink that hands on its pictures at the frames of the original. */
    Consumer<OutputPicture> retimed(Consumer<OutputPicture> sink) {
        return alignment.isByPosition() ? sink : new Retimer(alignment::frameOf, survey.viewIds(), frames(), sink);
    }

    DecoderOptions options(Method method, int threads) {
        return new DecoderOptions()
                .concealment(method.concealment())
                .cameras(cameras)
                .threads(threads);
    }

    void warn(String warning) {
        warnings.accept(warning);
    }
}
