package org.mvconceal.workbench.align;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.Plane;

/**
 * The luma of one instant, all views together, in a thousand numbers. Each is the sum over one cell of the picture with
 * fixed random signs, so every sample counts, and the distance of two signatures estimates their mean squared error.
 */
final class Signature {
    private static final int SIDE = 32;
    private static final int CELLS = SIDE * SIDE;
    private static final int REGIONS_ACROSS = 4;
    private static final int GREY = 128;
    private static final int SIGN_COUNT = 1 << 16;
    private static final byte[] SIGNS = signs();

    /** A mid-grey picture, which stands in for frames before the first decoded one. */
    static final Signature BLANK = new Signature(new float[CELLS], 0, null);

    private final float[] cells;
    private final double variance;

    /** The difference from the instant before. Drift cancels in it. */
    private final float[] change = new float[CELLS];

    /** How large that difference is in each region. It stays true where drift has moved the content. */
    private final float[] activity = new float[REGIONS_ACROSS * REGIONS_ACROSS];

    private final boolean repeat;

    Signature(float[] cells, double variance, @Nullable Signature previous) {
        this.cells = cells;
        this.variance = variance;
        repeat = previous != null && Arrays.equals(cells, previous.cells);
        for (int cell = 0; previous != null && cell < CELLS; cell++) {
            change[cell] = cells[cell] - previous.cells[cell];
            int region = cell / SIDE * REGIONS_ACROSS / SIDE * REGIONS_ACROSS + cell % SIDE * REGIONS_ACROSS / SIDE;
            activity[region] += Math.abs(change[cell]) * activity.length / CELLS;
        }
        for (int region = 0; region < activity.length; region++) {
            activity[region] = (float) Math.sqrt(activity[region]);
        }
    }

    private static byte[] signs() {
        Random random = new Random(1);
        byte[] signs = new byte[SIGN_COUNT];
        for (int i = 0; i < SIGN_COUNT; i++) {
            signs[i] = (byte) (random.nextBoolean() ? 1 : -1);
        }
        return signs;
    }

    /** The signature of the views' luma planes, which follow {@code previous} in their video. */
    static Signature of(List<Plane> views, @Nullable Signature previous) {
        float[] cells = new float[CELLS];
        Random rowStarts = new Random(2);
        long count = 0;
        long sum = 0;
        long squares = 0;
        for (Plane plane : views) {
            byte[] samples = plane.samples();
            for (int y = 0; y < plane.height(); y++) {
                int row = plane.index(0, y);
                int start = rowStarts.nextInt(SIGN_COUNT);
                for (int column = 0, x = 0; column < SIDE; column++) {
                    int signed = 0;
                    for (int end = (column + 1) * plane.width() / SIDE; x < end; x++) {
                        int value = (samples[row + x] & 0xFF) - GREY;
                        signed += value * SIGNS[start + x & SIGN_COUNT - 1];
                        sum += value;
                        squares += (long) value * value;
                    }
                    cells[y * SIDE / plane.height() * SIDE + column] += (float) signed;
                }
            }
            count += (long) plane.width() * plane.height();
        }
        float scale = (float) Math.sqrt(CELLS / (double) count);
        for (int cell = 0; cell < CELLS; cell++) {
            cells[cell] *= scale;
        }
        double mean = sum / (double) count;
        return new Signature(cells, squares / (double) count - mean * mean, previous);
    }

    /** The mean squared error between the pictures, to within a few percent. */
    float error(Signature other) {
        return meanSquare(cells, other.cells);
    }

    /** The same between their changes from the instants before. */
    float changeError(Signature other) {
        return meanSquare(change, other.change);
    }

    /** How far the sizes of those changes differ. */
    float activityError(Signature other) {
        return meanSquare(activity, other.activity);
    }

    /** Whether the pictures are those of the instant before. */
    boolean isRepeat() {
        return repeat;
    }

    /** The variance of the samples. */
    double variance() {
        return variance;
    }

    /** Two sums, so that one addition need not wait for the other. */
    private static float meanSquare(float[] a, float[] b) {
        float even = 0;
        float odd = 0;
        for (int i = 0; i < a.length; i += 2) {
            float first = a[i] - b[i];
            float second = a[i + 1] - b[i + 1];
            even += first * first;
            odd += second * second;
        }
        return (even + odd) / a.length;
    }
}
