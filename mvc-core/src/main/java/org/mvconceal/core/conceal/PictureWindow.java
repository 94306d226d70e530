package org.mvconceal.core.conceal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Picture;

/**
 * The finished pictures of some instants in a row, as a receiver has them. Valid during one call of a {@link Restorer}.
 */
public interface PictureWindow {
    /** In display order, and within an instant in view order. All have one size. Never write to them. */
    List<DecodedPicture> pictures();

    /** How many of the first pictures are shown after this call. The others come again in the next window. */
    int due();

    /** A view's camera, if positions are known. */
    Optional<CameraPosition> camera(int view);

    /** Shows these samples, of the coded size, in place of a due picture's. They must not change afterwards. */
    void replace(DecodedPicture picture, Picture samples);

    /**
     * Runs a task for each number below {@code count} on the decode's threads, in any order, and waits for them all.
     */
    void inParallel(int count, IntConsumer task);
}
