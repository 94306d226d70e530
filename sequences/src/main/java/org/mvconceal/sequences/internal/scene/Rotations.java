package org.mvconceal.sequences.internal.scene;

import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** Rotation matrices that take a body's or a camera's own axes to the world's. */
final class Rotations {
    private Rotations() {}

    /** Rolls clockwise about z, then pitches down about x, then yaws to the right about y; in radians. */
    static DMatrix3x3 of(double yaw, double pitch, double roll) {
        double cy = StrictMath.cos(yaw);
        double sy = StrictMath.sin(yaw);
        double cp = StrictMath.cos(pitch);
        double sp = StrictMath.sin(pitch);
        double cr = StrictMath.cos(roll);
        double sr = StrictMath.sin(roll);
        return product(
                new DMatrix3x3(cy, 0, sy, 0, 1, 0, -sy, 0, cy),
                product(
                        new DMatrix3x3(1, 0, 0, 0, cp, sp, 0, -sp, cp),
                        new DMatrix3x3(cr, -sr, 0, sr, cr, 0, 0, 0, 1)));
    }

    static DMatrix3x3 product(DMatrix3x3 left, DMatrix3x3 right) {
        DMatrix3x3 product = new DMatrix3x3();
        CommonOps_DDF3.mult(left, right, product);
        return product;
    }

    static DMatrix3x3 inverse(DMatrix3x3 rotation) {
        return CommonOps_DDF3.transpose(rotation, new DMatrix3x3());
    }
}
