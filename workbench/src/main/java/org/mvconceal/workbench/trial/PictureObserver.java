package org.mvconceal.workbench.trial;

import java.io.IOException;
import org.mvconceal.core.decoder.OutputPicture;

/** Looks at one trial's pictures, in display order, on one thread at a time. */
public interface PictureObserver {
    void accept(OutputPicture picture, GroundTruth groundTruth) throws IOException;

    /** Says that the trial has failed, and no more pictures will come. */
    default void abandon() {}
}
