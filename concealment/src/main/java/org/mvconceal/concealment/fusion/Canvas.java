package org.mvconceal.concealment.fusion;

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

    private final DecodedPicture picture;
    private final Interpolator interpolator = new Interpolator();
    private final byte[] block = new byte[SIDE * (SIDE + 1)];
    private final int[] strides = new int[2];
    private final float[][] totals = new float[2][];
    private final float[][] sums = new float[3][];

    /** By macroblock: the weight from other views minus that from its own. */
    private final float[] fromViews;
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
            totals[kind] = new float[sums[component].length];
        }
        fromViews = new float[picture.widthMbs() * picture.heightMbs()];
        strongest = new float[4 * fromViews.length];
        targets = new PictureId[strongest.length];
        vectors = new int[strongest.length];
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
        paint(x, y, source, mv, weight, weight);
        boolean own = source.id().view() == picture.id().view();
        fromViews[picture.addressAt(x, y)] += own ? -weight : weight;
        int cell = (y >> 3) * 2 * picture.widthMbs() + (x >> 3);
        if (own && source.id().time() < picture.id().time() && weight > strongest[cell]) {
            strongest[cell] = weight;
            targets[cell] = source.id();
            vectors[cell] = mv;
        }
    }

    /** Adds one term of a correction, which does not count towards the weights. */
    void correct(int x, int y, DecodedPicture source, int mv, float weight) {
        paint(x, y, source, mv, weight, 0);
    }

    private void paint(int x, int y, DecodedPicture source, int mv, float weight, float counted) {
        int left = x + 4 - SIDE / 2;
        int top = y + 4 - SIDE / 2;
        int qx = 4 * left + Mv.x(mv);
        int qy = 4 * top + Mv.y(mv);
        for (int component = 0; component < 3; component++) {
            int kind = Math.min(1, component);
            if (component == 0) {
                source.halfSamples().luma(qx, qy, SIDE, SIDE, block, 0, SIDE);
            } else {
                interpolator.chroma(source.samples().plane(component), qx, qy, SIDE / 2, SIDE / 2, block, 0, SIDE);
            }
            for (int row = 0; row < FADES[kind].length; row++) {
                int at = ((top >> kind) + PAD + row) * strides[kind] + (left >> kind) + PAD;
                float fade = FADES[kind][row];
                paintRow(component, SIDE * row, at, weight * fade, component == 2 ? 0 : counted * fade);
            }
        }
    }

    private void paintRow(int component, int from, int at, float weight, float counted) {
        float[] fade = FADES[Math.min(1, component)];
        float[] sum = sums[component];
        float[] total = totals[Math.min(1, component)];
        for (int i = 0; i < fade.length; i++) {
            sum[at + i] += weight * fade[i] * (block[from + i] & 0xFF);
            total[at + i] += counted * fade[i];
        }
    }

    /** Every cell must have had a prediction. */
    void writeTo(Picture samples) {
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
