package org.mvconceal.concealment.bypass;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.concealment.internal.motion.Landings;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.text.Spec;

/** A method that takes the lost picture out of prediction. It still shows a picture, which the thesis leaves open. */
abstract class Bypass extends FrameMethod {
    /** What is shown at the lost instant. */
    private enum Show {
        /** Between the nearest pictures, the bypassing ones included, along their vectors. */
        INTERPOLATE,
        /** The decoded pictures moved along the vectors of the next one. */
        PROJECT,
        COPY
    }

    private final Show show;
    private final int lookAhead;

    Bypass(Spec spec, int usualLookAhead) {
        super(spec);
        show = spec.choice("show", Show.INTERPOLATE);
        lookAhead = spec.integer("lookahead", usualLookAhead, 1, 32);
    }

    @Override
    public final int lookAhead() {
        return lookAhead;
    }

    /** The view's decoded pictures that arrived, nearest first. */
    static Stream<PictureId> goodPictures(Gap gap) {
        return gap.damaged().buffered(gap.picture().id().view()).stream()
                .filter(Gap::arrived)
                .map(DecodedPicture::id);
    }

    /** Fills the lost picture; call it after the dependants have been redirected. */
    final void show(Gap gap) {

        VectorField after = gap.motionAfter();
        VectorField flow = Landings.move(after.isEmpty() ? gap.motionBefore() : after, gap.time());
        // Even a copy gets these vectors: direct prediction in the bypassing pictures derives from them.
        Compensation.conceal(gap, flow);
        if (show == Show.COPY) {
            gap.picture().samples().paste(gap.anchors().get(0).samples(), 0, 0);
        } else if (show == Show.INTERPOLATE) {
            List<DecodedPicture> around = new ArrayList<>();
            nearest(gap, gap.earlier(), -1).ifPresent(around::add);
            nearest(gap, gap.later(), 1).ifPresent(around::add);
            new Compensation(gap, around).paint(List.of(flow));
        }
    }

    /** The nearest picture on one side: a decoded one, or a dependant decoded on trial if no other loss precedes it. */
    private static Optional<DecodedPicture> nearest(Gap gap, List<DecodedPicture> decoded, int side) {
        int limit = decoded.isEmpty()
                ? Integer.MAX_VALUE
                : gap.distance(decoded.get(0).id().time());
        return gap.damaged().upcoming().stream()
                .filter(next -> next.id().view() == gap.picture().id().view())
                .takeWhile(next -> next.type() != PictureType.UNKNOWN)
                .filter(next -> next.references().contains(gap.picture().id()))
                .filter(next -> Integer.signum(next.id().time() - gap.time()) == side)
                .filter(next -> gap.distance(next.id().time()) < limit)
                .min(Comparator.comparingInt(next -> gap.distance(next.id().time())))
                .map(UpcomingPicture::reconstruct)
                .or(() -> decoded.stream().findFirst());
    }
}
