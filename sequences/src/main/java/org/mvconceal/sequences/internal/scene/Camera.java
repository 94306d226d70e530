package org.mvconceal.sequences.internal.scene;

/**
 * A pinhole camera on a rig.
 *
 * @param position in metres from the rig's centre
 * @param yaw radians to the right
 * @param pitch radians down
 * @param focalLength in picture widths
 */
public record Camera(Vector3 position, double yaw, double pitch, double focalLength) {
    private static final double NORMAL_LENS = 1.05;

    /** A camera with a normal lens that looks straight ahead. */
    public static Camera at(Vector3 position) {
        return new Camera(position, 0, 0, NORMAL_LENS);
    }

    /** This camera, turned so that the target is in the middle of its picture. */
    Camera aimedAt(Vector3 target) {
        Vector3 way = target.minus(position);
        return new Camera(
                position,
                StrictMath.atan2(way.x(), way.z()),
                StrictMath.atan2(way.y(), StrictMath.hypot(way.x(), way.z())),
                focalLength);
    }
}
