package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.workbench.output.LostBlocks;
import org.mvconceal.workbench.results.FrameScore;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.TrialDescription;
import org.mvconceal.workbench.results.TrialFile;

/** Scores a run's pictures into a trial file. */
public final class Scorer implements PictureObserver, AutoCloseable {
    private final TrialFile file;

    public Scorer(Path path, TrialDescription description) throws IOException {
        file = new TrialFile(path, description);
    }

    /** A judge that adds a run's scores to a tally, and stores nothing. */
    public static PictureObserver summing(Tally total) {
        return (picture, truth) -> total.add(score(picture, truth));
    }

    private static Tally score(OutputPicture picture, GroundTruth truth) {
        BitSet lost = LostBlocks.of(picture);
        return LostBlocks.count(picture, lost).add(truth.score(picture, lost));
    }

    @Override
    public void accept(OutputPicture picture, GroundTruth truth) throws IOException {
        Tally tally = score(picture, truth);
        OutputPicture sent = Objects.requireNonNullElse(truth.errorFree(), picture);
        PictureType type = sent.isHeld() ? PictureType.UNKNOWN : sent.decoded().type();
        file.write(new FrameScore(
                picture.view(), picture.frame(), sent.layer(), type == PictureType.UNKNOWN ? "" : type.name(), tally));
    }

    public void commit() {
        file.commit();
    }

    @Override
    public void close() {
        file.close();
    }
}
