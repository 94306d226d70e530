package org.mvconceal.core.motion;

import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** Motion compensation along a {@link VectorField}. An instance holds scratch space and serves one thread. */
public final class Warp {
    private final Interpolator interpolator = new Interpolator();

    /** Predicts all of a picture that has the field's size, along its vectors times a factor. */
    public void picture(Picture reference, VectorField field, int factor, Picture into) {
        for (int cell = 0; cell < field.size(); cell++) {
            interpolator.predict(
                    reference,
                    field.vector(cell, factor),
                    into,
                    field.left(cell),
                    field.top(cell),
                    field.cellSide(),
                    field.cellSide());
        }
    }

    /** Predicts one plane of a macroblock into rows of 16. The array needs eight spare bytes at its end. */
    public void macroblock(Picture reference, VectorField field, int factor, int address, int component, byte[] out) {
        int first = field.vector(field.cellOf(address, 0), factor);
        boolean uniform = true;
        for (int i = 1; i < 16 && uniform; i++) {
            uniform = field.vector(field.cellOf(address, i), factor) == first;
        }
        Plane plane = reference.plane(component);
        int corner = field.cellOf(address, 0);
        int size = uniform ? 16 : 4;
        for (int i = 0; i < (uniform ? 1 : 16); i++) {
            int mv = field.vector(field.cellOf(address, i), factor);
            int qx = 4 * field.left(corner) + 16 * (i & 3) + Mv.x(mv);
            int qy = 4 * field.top(corner) + 16 * (i >> 2) + Mv.y(mv);
            int at = 64 * (i >> 2) + 4 * (i & 3);
            if (component == 0) {
                interpolator.luma(plane, qx, qy, size, size, out, at, 16);
            } else {
                interpolator.chroma(plane, qx, qy, size / 2, size / 2, out, at / 2, 16);
            }
        }
    }
}
