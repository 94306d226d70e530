package org.mvconceal.concealment.fusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** Sums predictions of a whole picture in overlapping windows, one for each 8x8 cell, that fade towards their edges. */
final class Canvas {
    private static final int SIDE = 24;
    private static final int PAD = SIDE / 2;
    /** For luma and for chroma, as are the other pairs below. */
    private static final float[][] FADES = {fade(SIDE), fade(SIDE / 2)};

    /** Each sample value as a float: a look-up is quicker than a conversion. */
    private static final float[] LEVELS = levels();

    private final DecodedPicture picture;
    private final Interpolator interpolator = new Interpolator();
    private final byte[] block = new byte[SIDE * (SIDE + 1)];
    private final int[] strides = new int[2];

    private final float[][] sums = new float[3][];

    /** By macroblock: the weight from other views minus that from its own. */
    private final float[] fromViews;
    /** By cell: the sum of its predictions' weights. */
    private final float[] weights;
    /** By cell: the weightiest prediction from its own view's past. */
    private final float[] strongest;

    private final @Nullable PictureId[] targets;
    private final int[] vectors;

    Canvas(DecodedPicture picture) {
        this.picture = picture;
        for (int component = 0; component < 3; component++) {
            int kind = Math.min(1, component);
            Plane plane = picture.samples().plane(component);
            strides[kind] = plane.width() + 2 * PAD;
            sums[component] = new float[strides[kind] * (plane.height() + 2 * PAD)];
        }
        fromViews = new float[picture.widthMbs() * picture.heightMbs()];
        strongest = new float[4 * fromViews.length];
        weights = new float[strongest.length];
        targets = new PictureId[strongest.length];
        vectors = new int[strongest.length];
    }

    private static float[] levels() {
        float[] levels = new float[256];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = i;
        }
        return levels;
    }

    private static float[] fade(int side) {
        float[] fade = new float[side];
        for (int i = 0; i < side; i++) {
            double sine = StrictMath.sin(Math.PI * (i + 0.5) / side);
            fade[i] = (float) (sine * sine);
        }
        return fade;
    }

    /** Adds a prediction of the cell whose first sample is (x, y). */
    void add(int x, int y, DecodedPicture source, int mv, float weight) {
        add(x, y, source, mv, weight, 0);
    }

    /** Adds a prediction that is a term of a correction too, with that weight besides. */
    void add(int x, int y, DecodedPicture source, int mv, float weight, float correction) {
        paint(x, y, source, mv, weight + correction);
        boolean own = source.id().view() == picture.id().view();
        fromViews[picture.addressAt(x, y)] += own ? -weight : weight;
        int cell = (y >> 3) * 2 * picture.widthMbs() + (x >> 3);
        weights[cell] += weight;
        if (own && source.id().time() < picture.id().time() && weight > strongest[cell]) {
            strongest[cell] = weight;
            targets[cell] = source.id();
            vectors[cell] = mv;
        }
    }

    /** Adds one term of a correction, which does not count towards the weights. */
    void correct(int x, int y, DecodedPicture source, int mv, float weight) {
        paint(x, y, source, mv, weight);
    }

    private void paint(int x, int y, DecodedPicture source, int mv, float weight) {
        int qx = 4 * (x + 4 - SIDE / 2) + Mv.x(mv);
        int qy = 4 * (y + 4 - SIDE / 2) + Mv.y(mv);
        source.halfSamples().luma(qx, qy, SIDE, SIDE, block, 0, SIDE);
        accumulate(sums[0], 0, x, y, block, weight);
        for (int component = 1; component < 3; component++) {
            interpolator.chroma(source.samples().plane(component), qx, qy, SIDE / 2, SIDE / 2, block, 0, SIDE);
            accumulate(sums[component], 1, x, y, block, weight);
        }
    }

    private void accumulate(float[] sum, int kind, int x, int y, byte[] window, float weight) {
        float[] fade = FADES[kind];
        int at = ((y + 4 - SIDE / 2 >> kind) + PAD) * strides[kind] + (x + 4 - SIDE / 2 >> kind) + PAD;
        for (int row = 0; row < fade.length; row++, at += strides[kind]) {
            float rowWeight = weight * fade[row];
            for (int i = 0; i < fade.length; i++) {
                sum[at + i] += rowWeight * fade[i] * LEVELS[window[SIDE * row + i] & 0xFF];
            }
        }
    }

    /** What the weights add up to at each sample. */
    private float[] totals(int kind) {
        float[] totals = new float[sums[kind].length];
        byte[] ones = new byte[SIDE * SIDE];
        Arrays.fill(ones, (byte) 1);
        int columns = 2 * picture.widthMbs();
        for (int cell = 0; cell < weights.length; cell++) {
            accumulate(totals, kind, 8 * (cell % columns), 8 * (cell / columns), ones, weights[cell]);
        }
        return totals;
    }

    /** Every cell must have had a prediction. */
    void writeTo(Picture samples) {
        float[][] totals = {totals(0), totals(1)};
        for (int component = 0; component < 3; component++) {
            int kind = Math.min(1, component);
            Plane plane = samples.plane(component);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0, at = (y + PAD) * strides[kind] + PAD; x < plane.width(); x++, at++) {
                    plane.set(x, y, Lanes.clip(Math.round(sums[component][at] / totals[kind][at])));
                }
            }
        }
    }

    /** Stores the vectors, and marks every macroblock as concealed. */
    void record(DamagedPicture damaged) {
        int columns = 2 * picture.widthMbs();
        for (int cell = 0; cell < targets.length; cell++) {
            PictureId target = targets[cell];
            if (target != null) {
                damaged.setMotion(0, 8 * (cell % columns), 8 * (cell / columns), 8, 8, target, vectors[cell]);
            }
        }
        for (int address = 0; address < fromViews.length; address++) {
            damaged.markConcealed(
                    address, fromViews[address] > 0 ? ConcealmentSource.INTER_VIEW : ConcealmentSource.TEMPORAL);
        }
    }
}
