package org.mvconceal.sequences.internal.scene;

import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A point or a direction: x to the right, y down, z forward. The scene's unit is the metre. */
public record Vector3(double x, double y, double z) {
    Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    public double length() {
        return Math.sqrt(x * x + y * y + z * z);
    }

    Vector3 transformed(DMatrix3x3 matrix) {
        DMatrix3 product = new DMatrix3();
        CommonOps_DDF3.mult(matrix, new DMatrix3(x, y, z), product);
        return new Vector3(product.a1, product.a2, product.a3);
    }
}
