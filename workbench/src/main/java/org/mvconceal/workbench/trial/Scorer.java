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

/** Scores a trial's pictures into a trial file. */
public final class Scorer implements PictureObserver, AutoCloseable {
    private final TrialFile file;

    public Scorer(Path path, TrialDescription description) throws IOException {
        file = new TrialFile(path, description);
    }

    /** An observer that adds a trial's scores to a tally, and stores nothing. */
    public static PictureObserver summing(Tally total) {
        return (picture, groundTruth) -> total.add(score(picture, groundTruth));
    }

    private static Tally score(OutputPicture picture, GroundTruth groundTruth) {
        BitSet lost = LostBlocks.of(picture);
        return LostBlocks.count(picture, lost).add(groundTruth.score(picture, lost));
    }

    @Override
    public void accept(OutputPicture picture, GroundTruth groundTruth) throws IOException {
        Tally tally = score(picture, groundTruth);
        OutputPicture sent = Objects.requireNonNullElse(groundTruth.errorFree(), picture);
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
