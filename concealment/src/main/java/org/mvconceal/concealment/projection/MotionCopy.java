package org.mvconceal.concealment.projection;

import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.sequences.text.Spec;

/** Each block moves as the block in its place in the previous picture; an intra block, as those around it. */
final class MotionCopy extends FrameMethod {
    MotionCopy(Spec spec) {
        super(spec);
    }

    @Override
    protected void conceal(Gap gap) {
        Compensation.conceal(gap, gap.decodedMotion().filled());
    }
}
