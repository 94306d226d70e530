package org.mvconceal.concealment.fusion.block;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.picture.DecodedPicture;

/** A picture that hypotheses are taken from. */
final class SearchedPicture {
    final DecodedPicture picture;
    /** Its time minus the damaged picture's; zero for another view of the same instant. */
    final int span;

    final Optional<CameraPosition> offset;

    private @Nullable FarSearch coarse;
    private @Nullable HalfSamplePlanes planes;

    SearchedPicture(DecodedPicture picture, int span, Optional<CameraPosition> offset) {
        this.picture = picture;
        this.span = span;
        this.offset = offset;
    }

    boolean isView() {
        return span == 0;
    }

    HalfSamplePlanes planes() {
        if (planes == null) {
            planes = picture.halfSamples();
        }
        return planes;
    }

    FarSearch coarse() {
        if (coarse == null) {
            coarse = new FarSearch(picture);
        }
        return coarse;
    }
}
