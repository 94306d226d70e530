package org.mvconceal.concealment.bypass;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.concealment.internal.motion.Landings;
import org.mvconceal.concealment.parts.FrameCopy;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.text.Spec;

/**
 * Concealment for groups with B pictures (Tseng, sections 3.5.3 and 3.5.3.1). The same rules serve IBBP and the
 * resilient structure. A lost picture is a B picture if one that is shown later was decoded before it, and is
 * significant if it is a reference. A lost I picture is bypassed as a P picture is.
 */
final class Isolation extends Bypass {
    /** What a B picture's block predicts from if its only reference is lost. */
    private enum Substitute {
        /** The good picture nearest to the lost one. */
        NEAREST,
        /** The B picture's other reference. */
        LISTED
    }

    private final Substitute substitute;
    private final boolean drop;

    Isolation(Spec spec) {
        super(spec, 5);
        substitute = spec.choice("substitute", Substitute.NEAREST);
        drop = spec.flag("drop", true);
    }

    @Override
    protected void conceal(Gap gap) {
        if (gap.later().isEmpty()) {
            bypass(gap);
            show(gap);
        } else if (gap.picture().isReference()) {
            VectorField before = gap.motionBefore();
            Compensation.conceal(gap, Landings.move(before.isEmpty() ? gap.decodedMotion() : before, gap.time()));
        } else {
            FrameCopy.conceal(gap.damaged());
        }
    }

    private void bypass(Gap gap) {
        List<PictureId> good = new ArrayList<>(goodPictures(gap).toList());
        Comparator<PictureId> nearest = Comparator.<PictureId>comparingInt(id -> gap.distance(id.time()))
                .thenComparingInt(PictureId::time);
        for (UpcomingPicture next : gap.upcoming()) {
            if (next.references().contains(gap.picture().id())) {
                if (drop) {
                    next.dropDamagedPrediction();
                }
                boolean listed = substitute == Substitute.LISTED && next.type() == PictureType.B;
                good.stream()
                        .filter(id -> !listed || next.references().contains(id))
                        .min(nearest)
                        .ifPresent(next::redirect);
            }
            good.add(next.id());
        }
    }
}
