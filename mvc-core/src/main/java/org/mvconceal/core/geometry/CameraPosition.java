package org.mvconceal.core.geometry;

/** Where a camera stands, in any one unit: x to the right, y down and z forward, as the cameras see it. */
public record CameraPosition(double x, double y, double z) {
    /** The way from {@code origin} to this position. */
    public CameraPosition minus(CameraPosition origin) {
        return new CameraPosition(x - origin.x, y - origin.y, z - origin.z);
    }

    public double distanceTo(CameraPosition other) {
        CameraPosition d = minus(other);
        return Math.sqrt(d.x * d.x + d.y * d.y + d.z * d.z);
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }
}
