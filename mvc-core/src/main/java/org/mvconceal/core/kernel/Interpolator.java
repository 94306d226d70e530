package org.mvconceal.core.kernel;

import org.mvconceal.core.internal.dsp.Block;
import org.mvconceal.core.internal.dsp.BlockKernels;
import org.mvconceal.core.internal.dsp.Kernels;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * Fractional sample interpolation (8.4.2.2) from the planes of a decoded picture, at any position inside or outside it.
 * Blocks are at most {@link #MAX_BLOCK} luma samples a side, and a destination array needs eight spare bytes at its
 * end. An instance holds scratch space and serves one thread.
 */
public final class Interpolator {
    public static final int MAX_BLOCK = BlockKernels.MAX_BLOCK;
    /** The luma margin, with extended edges, that a reference plane must have. */
    public static final int MARGIN = MAX_BLOCK + 8;

    private final Block out = new Block();
    private final Block second = Block.scratch();

    /** Predicts all three planes of a rectangle, given in even luma coordinates, into the same place of a picture. */
    public void predict(Picture reference, int mv, Picture into, int x, int y, int w, int h) {
        int qx = 4 * x + Mv.x(mv);
        int qy = 4 * y + Mv.y(mv);
        Plane luma = into.luma();
        luma(reference.luma(), qx, qy, w, h, luma.samples(), luma.index(x, y), luma.stride());
        for (int component = 1; component < 3; component++) {
            Plane plane = into.plane(component);
            int at = plane.index(x >> 1, y >> 1);
            chroma(reference.plane(component), qx, qy, w >> 1, h >> 1, plane.samples(), at, plane.stride());
        }
    }

    /** The luma block whose first sample lies at (qx, qy) quarter samples in the reference. */
    public void luma(Plane reference, int qx, int qy, int w, int h, byte[] dst, int at, int stride) {
        byte[] src = reference.samples();
        int srcStride = reference.stride();
        int from = reference.index(clamp(qx >> 2, w, reference.width()), clamp(qy >> 2, h, reference.height()));
        int xFrac = qx & 3;
        int yFrac = qy & 3;
        int row = yFrac == 3 ? from + srcStride : from;
        int column = xFrac == 3 ? from + 1 : from;
        out.on(dst, at, stride, w, h);
        if ((xFrac | yFrac) == 0) {
            Kernels.blocks().copy(src, from, srcStride, out);
            return;
        }
        // A quarter sample is the mean of the two nearest half or whole samples.
        boolean centre = xFrac != 0 && yFrac != 0 && (xFrac == 2 || yFrac == 2);
        Block next = out;
        if (centre) {
            Kernels.blocks().centreHalf(src, from, srcStride, next);
            next = second.size(w, h);
        }
        if (xFrac != 0 && yFrac != 2) {
            Kernels.blocks().horizontalHalf(src, row, srcStride, next);
            next = second.size(w, h);
        }
        if (yFrac != 0 && xFrac != 2) {
            Kernels.blocks().verticalHalf(src, column, srcStride, next);
        }
        if (((xFrac | yFrac) & 1) != 0) {
            boolean whole = xFrac == 0 || yFrac == 0;
            int other = whole ? row + column - from : second.at;
            Kernels.blocks().average(whole ? src : second.samples, other, whole ? srcStride : second.stride, out);
        }
    }

    /** The chroma block whose first sample lies at (qx, qy) quarter luma samples, which are eighths of chroma. */
    public void chroma(Plane reference, int qx, int qy, int w, int h, byte[] dst, int at, int stride) {
        int x = Math.max(-w, Math.min(reference.width() - 1, qx >> 3));
        int y = Math.max(-h, Math.min(reference.height() - 1, qy >> 3));
        out.on(dst, at, stride, w, h);
        if (((qx | qy) & 7) == 0) {
            Kernels.blocks().copy(reference.samples(), reference.index(x, y), reference.stride(), out);
        } else {
            Kernels.blocks()
                    .bilinear(reference.samples(), reference.index(x, y), reference.stride(), qx & 7, qy & 7, out);
        }
    }

    /** Farther out than this a block sees only the extended edge, so moving it in changes nothing. */
    static int clamp(int position, int blockSize, int planeSize) {
        return Math.max(-blockSize - 3, Math.min(planeSize + 1, position));
    }
}
