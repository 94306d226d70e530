package org.mvconceal.core.kernel;

import org.mvconceal.core.internal.dsp.Block;
import org.mvconceal.core.internal.dsp.Kernels;
import org.mvconceal.sequences.Plane;

/** Sums of absolute differences against one block of at most 32 samples a side. An instance serves one thread. */
public final class BlockMatcher {
    private final Block target = new Block();
    private final Block prediction = Block.scratch();
    private int targetX;
    private int targetY;

    /** Sets the block that later calls match against. */
    public BlockMatcher target(Plane plane, int x, int y, int w, int h) {
        target.on(plane.samples(), plane.index(x, y), plane.stride(), w, h);
        targetX = x;
        targetY = y;
        return this;
    }

    /** Against a block in an array that has 32 spare bytes at its end. */
    public int sad(byte[] samples, int at, int stride) {
        return Kernels.blocks().sad(samples, at, stride, target);
    }

    /** Against the reference's block that lies whole samples away from the target's position. */
    public int sadWhole(Plane reference, int dx, int dy) {
        int x = Interpolator.clamp(targetX + dx, target.width, reference.width());
        int y = Interpolator.clamp(targetY + dy, target.height, reference.height());
        return sad(reference.samples(), reference.index(x, y), reference.stride());
    }

    /** Against the reference's block that a vector points to. */
    public int sad(HalfSamplePlanes reference, int mv) {
        int qx = 4 * targetX + Mv.x(mv);
        int qy = 4 * targetY + Mv.y(mv);
        reference.luma(qx, qy, target.width, target.height, prediction.samples, 0, prediction.stride);
        return sad(prediction.samples, 0, prediction.stride);
    }
}
