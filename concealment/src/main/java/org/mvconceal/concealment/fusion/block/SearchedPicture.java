package org.mvconceal.concealment.fusion.block;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.picture.DecodedPicture;

/** A picture that hypotheses are taken from. */
final class SearchedPicture {
    /**
     * Its place among the sources of one damaged picture; the searched ones come first. The others' places depend on
     * the threads, so no choice may go by them.
     */
    final int number;

    final DecodedPicture picture;
    /** Its time minus the damaged picture's; zero for another view of the same instant. */
    final int span;

    final Optional<CameraPosition> offset;

    private @Nullable CoarsePicture coarse;
    private volatile @Nullable HalfSamplePlanes planes;

    SearchedPicture(int number, DecodedPicture picture, int span, Optional<CameraPosition> offset) {
        this.picture = picture;
        this.span = span;
        this.number = number;
        this.offset = offset;
    }

    boolean isView() {
        return span == 0;
    }

    HalfSamplePlanes planes() {
        HalfSamplePlanes known = planes;
        if (known == null) {
            known = picture.halfSamples();
            planes = known;
        }
        return known;
    }

    synchronized CoarsePicture coarse() {
        if (coarse == null) {
            coarse = CoarsePicture.of(picture);
        }
        return coarse;
    }
}
