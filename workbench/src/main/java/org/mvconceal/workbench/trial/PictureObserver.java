package org.mvconceal.workbench.trial;

import java.io.IOException;

/** Looks at one trial's pictures, in display order, on one thread at a time. */
public interface PictureObserver {
    void accept(ShownPicture picture, GroundTruth groundTruth) throws IOException;

    /** Whether it reads a picture after the call that it was given in. */
    default boolean keepsPictures() {
        return true;
    }

    /** Says that all pictures have come. What it throws fails the trial. */
    default void finish() throws IOException {}

    /** Says that the trial has failed, and no more pictures will come. */
    default void abandon() {}

    /** An observer that tells this one everything, and then the next. */
    default PictureObserver andThen(PictureObserver next) {
        PictureObserver first = this;
        return new PictureObserver() {
            @Override
            public void accept(ShownPicture picture, GroundTruth groundTruth) throws IOException {
                first.accept(picture, groundTruth);
                next.accept(picture, groundTruth);
            }

            @Override
            public boolean keepsPictures() {
                return first.keepsPictures() || next.keepsPictures();
            }

            @Override
            public void finish() throws IOException {
                first.finish();
                next.finish();
            }

            @Override
            public void abandon() {
                first.abandon();
                next.abandon();
            }
        };
    }
}
