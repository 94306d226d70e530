package org.mvconceal.core.internal.recon;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureId;

/** The part of direct prediction that looks at the co-located picture (8.4.1.2), which may have been concealed. */
final class DirectPredictor {
    private final SliceContext slice;
    private @Nullable Colocated found;
    private int ref0;
    private int mv0;
    private int ref1;
    private int mv1;

    DirectPredictor(SliceContext slice) {
        this.slice = slice;
    }

    /** What the neighbours suggest for the next macroblock in spatial mode. */
    void setSpatial(int refIdx0, int vector0, int refIdx1, int vector1) {
        ref0 = refIdx0;
        mv0 = vector0;
        ref1 = refIdx1;
        mv1 = vector1;
    }

    void derive(int address, int quadrants) {
        Colocated colocated = found != null ? found : slice.colocated();
        found = colocated;
        MotionField motion = slice.frame.motion;
        boolean independent = slice.header.spatialDirect && (mv0 | mv1) == 0;
        colocated.find(address, slice.structure(), 0);
        if (quadrants == 15 && (independent || colocated.isUniform(slice.structure()))) {
            derive(address, Partitions.WHOLE, colocated);
            motion.uniform[address] = true;
            return;
        }
        boolean corners = slice.header.sps.direct8x8Inference();
        for (int block = 0; block < 16; block += corners ? 4 : 1) {
            if ((quadrants >> (block >> 2) & 1) != 0) {
                int size = corners ? 2 : 1;
                int partition = Partitions.of(Blocks.column(block), Blocks.row(block), size, size);
                colocated.find(address, slice.structure(), corners ? block + (block >> 2) : block);
                derive(address, partition, colocated);
            }
        }
        motion.uniform[address] = quadrants == 15 && motion.movesAlike(address, 0, 16);
    }

    private void derive(int address, int partition, Colocated colocated) {
        if (slice.header.spatialDirect) {
            boolean still = colocated.isStill() && slice.reference(1, 0).kind() == Reference.Term.SHORT_TERM;
            slice.setMotion(address, 0, partition, ref0, still && ref0 == 0 ? Mv.ZERO : mv0);
            slice.setMotion(address, 1, partition, ref1, still && ref1 == 0 ? Mv.ZERO : mv1);
        } else {
            temporal(address, partition, colocated.target(slice.structure()), colocated.vector(slice.structure()));
        }
    }

    private void temporal(int address, int partition, @Nullable PictureId target, int colocatedMv) {
        int later = slice.reference(1, 0).time();
        int refIdx = target == null ? 0 : indexInList0(target);
        int mv = colocatedMv;
        if (target != null && refIdx < 0) {
            // Only after loss: the vector points at a picture that this slice lacks, so stretch it to the first one.
            refIdx = 0;
            int span = later - target.time();
            mv = span == 0
                    ? Mv.ZERO
                    : Mv.scale(mv, later - slice.reference(0, 0).time(), span);
        }
        Reference earlier = slice.reference(0, refIdx);
        int scale = earlier.kind() == Reference.Term.LONG_TERM || later == earlier.time()
                ? 256
                : SliceContext.distanceScale(slice.time() - earlier.time(), later - earlier.time());
        int forward = Mv.of(scale * Mv.x(mv) + 128 >> 8, scale * Mv.y(mv) + 128 >> 8);
        slice.setMotion(address, 0, partition, refIdx, forward);
        slice.setMotion(address, 1, partition, 0, Mv.subtract(forward, mv));
    }

    private int indexInList0(PictureId target) {
        for (int i = 0; i < slice.listLength(0); i++) {
            if (slice.reference(0, i).id().equals(target)) {
                return i;
            }
        }
        return -1;
    }
}
