package org.mvconceal.concealment.fusion;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.picture.DecodedPicture;

/** A picture that hypotheses are taken from. */
final class Source {
    final DecodedPicture picture;
    /** Its time minus the damaged picture's; zero for another view of the same instant. */
    final int span;

    final Optional<CameraPosition> offset;

    private @Nullable CoarsePlane coarse;
    private @Nullable HalfSamplePlanes planes;

    Source(DecodedPicture picture, int span, Optional<CameraPosition> offset) {
        this.picture = picture;
        this.span = span;
        this.offset = offset;
    }

    /** A picture of the same view at another time. */
    static Source seenFrom(DecodedPicture from, DecodedPicture picture) {
        return new Source(picture, picture.id().time() - from.id().time(), Optional.empty());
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

    CoarsePlane coarse() {
        if (coarse == null) {
            coarse = new CoarsePlane(picture);
        }
        return coarse;
    }
}
