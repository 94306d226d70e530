package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.output.LostBlocks;
import org.mvconceal.workbench.results.FrameScore;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.TrialDescription;
import org.mvconceal.workbench.results.TrialFile;

/** Scores a trial's pictures into a trial file. */
public final class Scorer implements PictureObserver, AutoCloseable {
    /**
     * The time of a trial's first half, up to this many frames, is mostly Java's loading and compiling of the method.
     */
    private static final int MOST_WARM_UP_FRAMES = 50;

    private final int warmUpFrames;
    private final TrialFile file;
    private final @Nullable AddedScores added;
    /** The pictures that wait for their added metrics. */
    private final List<FrameScore> waiting = new ArrayList<>();

    public Scorer(Path path, TrialDescription description, List<MetricSpec> metrics, TrialRunner runner)
            throws IOException {
        warmUpFrames = Math.min(MOST_WARM_UP_FRAMES, runner.frames() / 2);
        file = new TrialFile(path, description);
        added = metrics.isEmpty()
                ? null
                : new AddedScores(metrics, runner.summary().frameRate());
    }

    /** An observer that adds a trial's scores to a tally, and stores nothing. */
    public static PictureObserver summing(Tally total) {
        return (picture, groundTruth) -> total.add(score(picture, groundTruth));
    }

    private static Tally score(ShownPicture shown, GroundTruth groundTruth) {
        if (shown.samples() == null) {
            return new Tally();
        }
        BitSet lost = LostBlocks.of(shown.output());
        Tally external = shown.external();
        Tally counts = external == null
                ? LostBlocks.count(shown.output(), lost)
                : LostBlocks.countLoss(shown.output(), lost).add(external);
        return counts.add(groundTruth.score(shown, lost));
    }

    @Override
    public void accept(ShownPicture shown, GroundTruth groundTruth) throws IOException {
        OutputPicture picture = shown.output();
        Tally tally = score(shown, groundTruth);
        if (picture.frame() >= warmUpFrames) {
            tally.afterWarmUp();
        }
        OutputPicture sent = Objects.requireNonNullElse(groundTruth.errorFree(), picture);
        PictureType type = sent.isHeld() ? PictureType.UNKNOWN : sent.decoded().type();
        FrameScore score = new FrameScore(
                picture.view(), picture.frame(), sent.layer(), type == PictureType.UNKNOWN ? "" : type.name(), tally);
        if (added == null) {
            file.write(score);
            return;
        }
        waiting.add(score);
        if (tally.get(Tally.Sum.SCORED) > 0) {
            added.add(
                    picture.view(),
                    Objects.requireNonNull(shown.samples()),
                    Objects.requireNonNull(groundTruth.reference()),
                    tally);
        }
    }

    @Override
    public boolean keepsPictures() {
        return added != null;
    }

    @Override
    public void finish() throws IOException {
        if (added != null) {
            added.finish();
        }
        for (FrameScore score : waiting) {
            file.write(score);
        }
        waiting.clear();
    }

    public void commit() {
        file.commit();
    }

    @Override
    public void close() {
        file.close();
        if (added != null) {
            added.close();
        }
    }
}
