package org.mvconceal.core.kernel;

import org.mvconceal.core.internal.dsp.Block;
import org.mvconceal.core.internal.dsp.Kernels;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.sequences.Plane;

/**
 * A luma plane with its three half-sample planes computed once, so that a search gets any quarter-sample block as the
 * mean of two. The results equal {@link Interpolator}'s. Read-only, so threads may share it.
 */
public final class HalfSamplePlanes {
    /** How far outside the picture the planes hold samples: all that a clamped block reaches. */
    private static final int REACH = Interpolator.MAX_BLOCK + 4;

    private final Plane whole;
    /** Indexed by the half-sample phase, x + 2y; all share the layout of the whole-sample plane. */
    private final byte[][] phases = new byte[4][];

    /** The plane needs the margin that {@link Interpolator} asks for. */
    public HalfSamplePlanes(Plane luma) {
        whole = luma;
        byte[] src = luma.samples();
        phases[0] = src;
        for (int phase = 1; phase < 4; phase++) {
            phases[phase] = new byte[src.length];
        }
        update();
    }

    /** Computes them anew after the plane has changed. No thread may be reading them. */
    public void update() {
        Plane luma = whole;
        byte[] src = luma.samples();
        int stride = luma.stride();
        Block tile = new Block();
        int side = Interpolator.MAX_BLOCK;
        for (int y = -REACH; y < luma.height() + REACH; y += side) {
            for (int x = -REACH; x < luma.width() + REACH; x += side) {
                int at = luma.index(x, y);
                int w = Math.min(side, luma.width() + REACH - x);
                int h = Math.min(side, luma.height() + REACH - y);
                Kernels.blocks().horizontalHalf(src, at, stride, tile.on(phases[1], at, stride, w, h));
                Kernels.blocks().verticalHalf(src, at, stride, tile.on(phases[2], at, stride, w, h));
                Kernels.blocks().centreHalf(src, at, stride, tile.on(phases[3], at, stride, w, h));
            }
        }
    }

    /** Two blocks of whole or half samples, whose mean is the block at some position. */
    static final class Pair {
        byte[] first = {};
        byte[] second = {};
        int firstAt;
        int secondAt;
        int stride;

        void setWhole(Plane plane, int x, int y) {
            first = plane.samples();
            second = first;
            firstAt = plane.index(x, y);
            secondAt = firstAt;
            stride = plane.stride();
        }
    }

    /** The block whose first sample lies at (qx, qy) quarter samples. */
    public void luma(int qx, int qy, int w, int h, byte[] dst, int at, int stride) {
        Pair pair = new Pair();
        locate(qx, qy, w, h, pair);
        byte[] a = pair.first;
        byte[] b = pair.second;
        int fromA = pair.firstAt;
        int fromB = pair.secondAt;
        int srcStride = pair.stride;
        for (int i = 0; i < w; i += 8) {
            for (int row = 0, s = i, d = at + i; row < h; row++, s += srcStride, d += stride) {
                Lanes.store(dst, d, Lanes.average(Lanes.load(a, fromA + s), Lanes.load(b, fromB + s)), w - i);
            }
        }
    }

    void locate(int qx, int qy, int w, int h, Pair pair) {
        int x = 4 * Interpolator.clamp(qx >> 2, w, whole.width()) + (qx & 3);
        int y = 4 * Interpolator.clamp(qy >> 2, h, whole.height()) + (qy & 3);
        // The two half-grid points around the position; on a diagonal, the pair of kinds b and h.
        int flip = x & y & 1 & ~((x ^ y) >> 1);
        int ax = (x >> 1) + flip;
        int ay = y >> 1;
        int bx = (x + 1 >> 1) - flip;
        int by = y + 1 >> 1;
        pair.first = phases[ax & 1 | (ay & 1) << 1];
        pair.second = phases[bx & 1 | (by & 1) << 1];
        pair.firstAt = whole.index(ax >> 1, ay >> 1);
        pair.secondAt = whole.index(bx >> 1, by >> 1);
        pair.stride = whole.stride();
    }
}
