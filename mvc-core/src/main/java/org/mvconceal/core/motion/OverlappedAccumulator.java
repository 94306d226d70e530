package org.mvconceal.core.motion;

import java.util.Arrays;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * Sums weighted predictions of a whole picture in overlapping windows, one around each 8x8 cell, that fade towards
 * their edges. A cell is named by any luma sample in it. An instance serves one thread.
 */
public final class OverlappedAccumulator {
    private static final int CELL = 8;

    private final Picture picture;
    private final int side;
    private final int firstPlane;
    private final int endPlane;
    private final int columns;
    private final Interpolator interpolator = new Interpolator();
    private final byte[] window;
    private final byte[] ones;

    /** For luma and for chroma, as are the strides. */
    private final float[][] fades = new float[2][];

    private final int[] strides = new int[2];
    private final float[][] sums = new float[3][];

    /** By cell: the sum of its predictions' weights. */
    private final float[] weights;

    /** For a picture of whole macroblocks, with windows of 16, 24 or 32 luma samples a side. */
    public OverlappedAccumulator(Picture picture, int side) {
        this(picture, side, 0, 3);
    }

    /** For one of the picture's planes alone. */
    public OverlappedAccumulator(Picture picture, int side, int component) {
        this(picture, side, component, component + 1);
    }

    private OverlappedAccumulator(Picture picture, int side, int firstPlane, int endPlane) {
        this.firstPlane = firstPlane;
        this.endPlane = endPlane;
        if (side != 16 && side != 24 && side != 32) {
            throw new IllegalArgumentException("a window has 16, 24 or 32 samples a side, not " + side);
        }
        this.picture = picture;
        this.side = side;
        window = new byte[side * (side + 1)];
        ones = new byte[side * side];
        Arrays.fill(ones, (byte) 1);
        columns = picture.width() / CELL;
        weights = new float[columns * (picture.height() / CELL)];
        for (int component = firstPlane; component < endPlane; component++) {
            int kind = Math.min(1, component);
            Plane plane = picture.plane(component);
            fades[kind] = fade(side >> kind);
            strides[kind] = plane.width() + side;
            sums[component] = new float[strides[kind] * (plane.height() + side)];
        }
    }

    private static float[] fade(int length) {
        float[] fade = new float[length];
        for (int i = 0; i < length; i++) {
            double sine = StrictMath.sin(Math.PI * (i + 0.5) / length);
            fade[i] = (float) (sine * sine);
        }
        return fade;
    }

    /** Adds what a vector points to, with a positive weight. */
    public void add(int x, int y, DecodedPicture source, int mv, float weight) {
        add(x, y, source, mv, weight, weight);
    }

    /**
     * Adds {@code factor} times what a vector points to, and counts {@code weight} towards the divisor. A correction by
     * the difference of two predictions is two such terms, with opposite factors and no weight.
     */
    public void add(int x, int y, DecodedPicture source, int mv, float factor, float weight) {
        weights[y / CELL * columns + x / CELL] += weight;
        for (int component = firstPlane; component < endPlane; component++) {
            fetch(x, y, source, mv, component);
            accumulate(sums[component], Math.min(1, component), x, y, window, factor);
        }
    }

    /**
     * The same for samples that are not a decoded picture's. They need the margin that {@link Interpolator} asks for.
     */
    public void add(int x, int y, Picture source, int mv, float weight) {
        weights[y / CELL * columns + x / CELL] += weight;
        for (int component = firstPlane; component < endPlane; component++) {
            interpolate(x, y, source, mv, component);
            accumulate(sums[component], Math.min(1, component), x, y, window, weight);
        }
    }

    /** Adds {@code factor} times the mean of the window that a vector points to, with no weight. */
    public void addMean(int x, int y, DecodedPicture source, int mv, float factor) {
        for (int component = firstPlane; component < endPlane; component++) {
            fetch(x, y, source, mv, component);
            int length = component == 0 ? side : side / 2;
            int sum = 0;
            for (int row = 0; row < length; row++) {
                for (int i = 0; i < length; i++) {
                    sum += window[side * row + i] & 0xFF;
                }
            }
            accumulate(sums[component], Math.min(1, component), x, y, ones, factor * sum / (length * length));
        }
    }

    private void fetch(int x, int y, DecodedPicture source, int mv, int component) {
        if (component == 0) {
            source.halfSamples().luma(4 * start(x) + Mv.x(mv), 4 * start(y) + Mv.y(mv), side, side, window, 0, side);
        } else {
            interpolate(x, y, source.samples(), mv, component);
        }
    }

    private void interpolate(int x, int y, Picture source, int mv, int component) {
        int qx = 4 * start(x) + Mv.x(mv);
        int qy = 4 * start(y) + Mv.y(mv);
        if (component == 0) {
            interpolator.luma(source.luma(), qx, qy, side, side, window, 0, side);
        } else {
            interpolator.chroma(source.plane(component), qx, qy, side / 2, side / 2, window, 0, side);
        }
    }

    /** Where the window of a position's cell begins. */
    private int start(int position) {
        return (position & -CELL) + (CELL - side) / 2;
    }

    private void accumulate(float[] sum, int kind, int x, int y, byte[] samples, float factor) {
        float[] fade = fades[kind];
        int at = ((start(y) >> kind) + side / 2) * strides[kind] + (start(x) >> kind) + side / 2;
        for (int row = 0; row < fade.length; row++, at += strides[kind]) {
            float rowFactor = factor * fade[row];
            for (int i = 0; i < fade.length; i++) {
                sum[at + i] += rowFactor * fade[i] * Samples.asFloat(samples[side * row + i]);
            }
        }
    }

    /**
     * Writes the weighted mean into the picture, where any window with a weight reaches. More may be added afterwards.
     */
    public void write() {
        float[] totals = {};
        for (int component = firstPlane; component < endPlane; component++) {
            int kind = Math.min(1, component);
            totals = component == 2 && firstPlane < 2 ? totals : totals(kind, sums[component].length);
            Plane plane = picture.plane(component);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0, at = (y + side / 2) * strides[kind] + side / 2; x < plane.width(); x++, at++) {
                    if (totals[at] > 0) {
                        plane.set(x, y, Lanes.clip(Math.round(sums[component][at] / totals[at])));
                    }
                }
            }
        }
    }

    /** What the weights add up to at each sample. */
    private float[] totals(int kind, int length) {
        float[] totals = new float[length];
        for (int cell = 0; cell < weights.length; cell++) {
            if (weights[cell] != 0) {
                accumulate(totals, kind, CELL * (cell % columns), CELL * (cell / columns), ones, weights[cell]);
            }
        }
        return totals;
    }
}
