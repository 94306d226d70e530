package org.mvconceal.core.kernel;

import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.sequences.Plane;

/**
 * Sums of absolute differences on the band of four samples around a macroblock, estimated from every other line. The
 * band has twelve parts: two halves of each side, and the corners. An instance serves one thread.
 */
public final class RingMatcher {
    public static final int PARTS = 12;

    /** Each part's first sample, from the macroblock's: halves of top and bottom, of left and right, then corners. */
    private static final int[] X = {0, 8, 0, 8, -4, 16, -4, 16, -4, 16, -4, 16};

    private static final int[] Y = {-4, -4, 16, 16, 0, 0, 8, 8, -4, -4, 16, 16};

    /** Two words of eight samples for each part. A corner leaves one of them zero. */
    private final long[] target = new long[2 * PARTS];

    private final long[] candidate = new long[2 * PARTS];
    private final int[] weights = new int[PARTS];
    private final HalfSamplePlanes.Pair pair = new HalfSamplePlanes.Pair();
    private int x;
    private int y;
    private int brightness;
    private int totalWeight;

    /** A part's first column, from the macroblock's. Part i lies at corner i % 4, in raster order. */
    public static int left(int part) {
        return X[part];
    }

    public static int top(int part) {
        return Y[part];
    }

    /** Moves to the macroblock at a luma position. Parts of weight zero are not read. */
    public void target(Plane luma, int left, int top, int[] partWeights) {
        x = left;
        y = top;
        totalWeight = 0;
        for (int part = 0; part < PARTS; part++) {
            weights[part] = partWeights[part];
            totalWeight += (part < 8 ? 16 : 8) * weights[part];
        }
        pair.setWhole(luma, x, y);
        load(0, target);
        brightness = brightness(target);
    }

    /**
     * Writes the weighted sums at each of the four corners. With {@code level}, the reference's band is first shifted
     * to the target's mean.
     */
    public void match(HalfSamplePlanes reference, int mv, boolean level, int[] sums) {
        reference.locate(4 * x - 16 + Mv.x(mv), 4 * y - 16 + Mv.y(mv), 24, 24, pair);
        load(4 * pair.stride + 4, candidate);
        int shift =
                level && totalWeight > 0 ? Math.round((brightness - brightness(candidate)) / (float) totalWeight) : 0;
        for (int i = 0; shift != 0 && i < candidate.length; i++) {
            candidate[i] = i < 16 || i % 2 == 0 ? Lanes.add(candidate[i], shift) : 0;
        }
        for (int corner = 0; corner < 4; corner++) {
            sums[corner] = sad(corner) + sad(corner + 4) + sad(corner + 8);
        }
    }

    private int sad(int part) {
        if (weights[part] == 0) {
            return 0;
        }
        int i = 2 * part;
        return 2
                * weights[part]
                * Lanes.sum(
                        Lanes.distances(target[i], candidate[i]) + Lanes.distances(target[i + 1], candidate[i + 1]));
    }

    private void load(int offset, long[] words) {
        byte[] a = pair.first;
        byte[] b = pair.second;
        int stride = pair.stride;
        int apart = pair.secondAt - pair.firstAt;
        for (int part = 0; part < PARTS; part++) {
            if (weights[part] == 0) {
                continue;
            }
            int at = pair.firstAt + offset + Y[part] * stride + X[part];
            int i = 2 * part;
            if (part < 4) {
                words[i] = mean(a, b, at + (part < 2 ? 3 : 0) * stride, apart);
                words[i + 1] = mean(a, b, at + (part < 2 ? 1 : 2) * stride, apart);
            } else {
                words[i] = meanOfTwoRows(a, b, at + (part & 1) * stride, apart, 2 * stride);
                words[i + 1] = part < 8 ? meanOfTwoRows(a, b, at + (4 + (part & 1)) * stride, apart, 2 * stride) : 0;
            }
        }
    }

    private static long mean(byte[] a, byte[] b, int at, int apart) {
        return Lanes.average(Lanes.load(a, at), Lanes.load(b, at + apart));
    }

    private static long meanOfTwoRows(byte[] a, byte[] b, int at, int apart, int stride) {
        return Lanes.average(Lanes.loadHalves(a, at, stride), Lanes.loadHalves(b, at + apart, stride));
    }

    private int brightness(long[] words) {
        int sum = 0;
        for (int i = 0; i < words.length; i++) {
            sum += weights[i >> 1] * Lanes.sum((words[i] & Lanes.LOW) + (words[i] >>> 8 & Lanes.LOW));
        }
        return sum;
    }
}
