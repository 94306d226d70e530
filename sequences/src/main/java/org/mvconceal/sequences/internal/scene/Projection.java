package org.mvconceal.sequences.internal.scene;

import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A camera at one instant: the map between the world and its picture. */
final class Projection {
    final Vector3 centre;
    /** In luma samples. */
    final double focalLength;
    /** Takes a picture position (x, y, 1) to the direction of its ray. */
    final DMatrix3x3 toRay = new DMatrix3x3();

    private final DMatrix3x3 toPicture;

    Projection(Camera camera, Vector3 rigPosition, DMatrix3x3 rigRotation, int width, int height) {
        centre = rigPosition.plus(camera.position().transformed(rigRotation));
        focalLength = camera.focalLength() * width;
        DMatrix3x3 intrinsics = new DMatrix3x3(focalLength, 0, width / 2.0, 0, focalLength, height / 2.0, 0, 0, 1);
        DMatrix3x3 rotation = Rotations.product(rigRotation, Rotations.of(camera.yaw(), camera.pitch(), 0));
        toPicture = Rotations.product(intrinsics, Rotations.inverse(rotation));
        CommonOps_DDF3.invert(toPicture, toRay);
    }

    /** The picture position of a point in x and y, and its depth in z. */
    Vector3 project(Vector3 point) {
        Vector3 p = point.minus(centre).transformed(toPicture);
        return new Vector3(p.x() / p.z(), p.y() / p.z(), p.z());
    }
}
