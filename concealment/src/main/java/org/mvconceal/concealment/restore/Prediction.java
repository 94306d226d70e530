package org.mvconceal.concealment.restore;

import org.mvconceal.core.kernel.Mv;

/**
 * A square block's prediction from one reference, along which error flows.
 *
 * @param x the block's first luma sample; likewise {@code y} and {@code side}
 */
record Prediction(WindowPicture reference, int x, int y, int side, int mv, float weight) {
    /** Adds the reference's error, times the weight, to a block of an array. */
    void forward(BlockShift shift, int component, float[] to, int at, int stride) {
        FloatPlane error = reference.error;
        if (error != null) {
            shift.forward(
                    error,
                    eighths(x, Mv.x(mv), component),
                    eighths(y, Mv.y(mv), component),
                    side >> Math.min(1, component),
                    weight,
                    to,
                    at,
                    stride);
        }
    }

    /** Carries a block of derivatives back to the reference's. */
    void adjoint(BlockShift shift, int component, float[] from, int at, int stride) {
        FloatPlane gradient = reference.gradient;
        if (gradient != null) {
            shift.adjoint(
                    gradient,
                    eighths(x, Mv.x(mv), component),
                    eighths(y, Mv.y(mv), component),
                    side >> Math.min(1, component),
                    weight,
                    from,
                    at,
                    stride);
        }
    }

    /** The variance of the reference's error under a 4x4 cell that lies at an offset in the block. */
    float variance(int dx, int dy) {
        return reference.varianceAt(4 * (x + dx) + Mv.x(mv), 4 * (y + dy) + Mv.y(mv));
    }

    private static int eighths(int position, int quarters, int component) {
        return 4 * position + quarters << (component == 0 ? 1 : 0);
    }
}
