package org.mvconceal.concealment.projection;

import java.util.List;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.concealment.internal.motion.Landings;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.sequences.text.Spec;

/**
 * Bidirectional motion tracking (Pyun et al., as Tseng gives it in section 2.3.1.3). The thesis leaves open the block
 * size and how the two estimates are joined.
 */
final class BidirectionalTracking extends FrameMethod {
    /** What is averaged. */
    private enum Combine {
        SAMPLES,
        VECTORS
    }

    private final int cellsPerSide;
    private final Combine combine;
    private final int lookAhead;

    BidirectionalTracking(Spec spec) {
        super(spec);
        int block = spec.integer("block", 4, 4, 16);
        if (Integer.bitCount(block) != 1) {
            throw spec.error("block must be 4, 8 or 16, not " + block);
        }
        cellsPerSide = block / 4;
        combine = spec.choice("combine", Combine.SAMPLES);
        lookAhead = spec.integer("lookahead", 1, 0, 16);
    }

    @Override
    public int lookAhead() {
        return lookAhead;
    }

    @Override
    protected void conceal(Gap gap) {
        VectorField extrapolated = track(gap.motionBefore(), gap);
        VectorField backward = track(gap.motionAfter(), gap);
        VectorField mean = extrapolated.mean(backward);
        boolean two = combine == Combine.SAMPLES && !extrapolated.isEmpty() && !backward.isEmpty();
        new Compensation(gap, gap.anchors()).paint(two ? List.of(extrapolated, backward) : List.of(mean));
        Compensation.finish(gap, mean);
    }

    /** Equations 2.1 and 2.2. */
    private VectorField track(VectorField source, Gap gap) {
        return new Landings(source, gap.time()).means(cellsPerSide).filled();
    }
}
