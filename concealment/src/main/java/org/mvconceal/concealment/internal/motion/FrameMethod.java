package org.mvconceal.concealment.internal.motion;

import org.mvconceal.concealment.parts.FrameCopy;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.text.Spec;

/**
 * The frame of a method for lost pictures. It reads the option {@code sides=both|past}, and leaves a view that has no
 * decoded picture yet to {@link FrameCopy}.
 */
public abstract class FrameMethod implements Concealer {
    /** The shared option, for {@link ConcealmentMethod#options}. */
    public static final String OPTIONS = "sides=both|past";

    /** Where a lost B picture takes its samples from. */
    private enum Directions {
        BOTH,
        PAST
    }

    private final Directions sides;

    protected FrameMethod(Spec spec) {
        sides = spec.choice("sides", Directions.BOTH);
    }

    @Override
    public final void conceal(DamagedPicture damaged) {
        Gap gap = new Gap(damaged, sides == Directions.BOTH);
        if (gap.anchors().isEmpty()) {
            FrameCopy.conceal(damaged);
            return;
        }
        if (gap.picture().isReference() && gap.upcoming().stream().anyMatch(next -> next.type() == PictureType.B)) {
            // Direct prediction in the look-ahead needs co-located vectors before the method has found its own.
            Compensation.record(gap, gap.decodedMotion().filled());
        }
        conceal(gap);
    }

    /** Conceals a picture that has at least one anchor. */
    protected abstract void conceal(Gap gap);
}
