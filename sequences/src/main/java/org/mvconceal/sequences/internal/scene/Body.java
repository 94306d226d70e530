package org.mvconceal.sequences.internal.scene;

import org.ejml.data.DMatrix3x3;

/** A textured solid at one instant. Rays have unit directions. */
abstract sealed class Body {
    static final double MISS = Double.POSITIVE_INFINITY;

    final Vector3 centre;
    /** Half the sides of a box around the body, along the body's own axes. */
    final Vector3 extent;

    final DMatrix3x3 rotation;
    final Texture texture;

    /** What a ray found; reused from ray to ray. */
    static final class Surface {
        double normalX;
        double normalY;
        double normalZ;
        double u;
        double v;
        /** Texture widths per metre. */
        double density;

        double gloss;
    }

    Body(Vector3 centre, Vector3 extent, DMatrix3x3 rotation, Texture texture) {
        this.centre = centre;
        this.extent = extent;
        this.rotation = rotation;
        this.texture = texture;
    }

    /** How far a ray travels before it enters the body, or {@link #MISS}. Its origin counts from the centre. */
    abstract double distance(double x, double y, double z, double dx, double dy, double dz);

    /** Describes the surface at a point that counts from the centre. */
    abstract void describe(double x, double y, double z, Surface out);

    /** One of the eight corners of a box around the body. */
    Vector3 corner(int index) {
        Vector3 own = new Vector3(
                (index & 1) == 0 ? extent.x() : -extent.x(),
                (index & 2) == 0 ? extent.y() : -extent.y(),
                (index & 4) == 0 ? extent.z() : -extent.z());
        return centre.plus(own.transformed(rotation));
    }

    static final class Ball extends Body {
        private final double radius;
        private final double gloss;

        Ball(Vector3 centre, double radius, DMatrix3x3 rotation, Texture texture, double gloss) {
            super(centre, new Vector3(radius, radius, radius), rotation, texture);
            this.radius = radius;
            this.gloss = gloss;
        }

        @Override
        double distance(double x, double y, double z, double dx, double dy, double dz) {
            double along = -(x * dx + y * dy + z * dz);
            double square = along * along - (x * x + y * y + z * z) + radius * radius;
            return square < 0 || along < 0 ? MISS : Math.max(0, along - Math.sqrt(square));
        }

        @Override
        void describe(double x, double y, double z, Surface out) {
            DMatrix3x3 r = rotation;
            out.normalX = x / radius;
            out.normalY = y / radius;
            out.normalZ = z / radius;
            double east = r.a11 * x + r.a21 * y + r.a31 * z;
            double north = r.a13 * x + r.a23 * y + r.a33 * z;
            out.u = turns(east, north);
            out.v = 0.5 + (r.a12 * x + r.a22 * y + r.a32 * z) / (2 * radius);
            out.density = 0.25 / radius;
            out.gloss = gloss;
        }

        /** The angle of (x, y) in turns, by a rational approximation that is the same on every machine. */
        private static double turns(double x, double y) {
            double cross = 0.6 * Math.abs(x * y);
            double quadrant = 0.25 * (cross + y * y) / (x * x + 2 * cross + y * y + Double.MIN_NORMAL);
            return Math.copySign(x < 0 ? 0.5 - quadrant : quadrant, y);
        }
    }

    static final class Box extends Body {
        private final double density;

        /** The texture repeats every {@code tile} metres. */
        Box(Vector3 centre, Vector3 extent, DMatrix3x3 rotation, Texture texture, double tile) {
            super(centre, extent, rotation, texture);
            density = 1 / tile;
        }

        @Override
        double distance(double x, double y, double z, double dx, double dy, double dz) {
            DMatrix3x3 r = rotation;
            double perX = 1 / (r.a11 * dx + r.a21 * dy + r.a31 * dz);
            double perY = 1 / (r.a12 * dx + r.a22 * dy + r.a32 * dz);
            double perZ = 1 / (r.a13 * dx + r.a23 * dy + r.a33 * dz);
            double midX = -(r.a11 * x + r.a21 * y + r.a31 * z) * perX;
            double midY = -(r.a12 * x + r.a22 * y + r.a32 * z) * perY;
            double midZ = -(r.a13 * x + r.a23 * y + r.a33 * z) * perZ;
            double halfX = Math.abs(perX) * extent.x();
            double halfY = Math.abs(perY) * extent.y();
            double halfZ = Math.abs(perZ) * extent.z();
            double enter = Math.max(midX - halfX, Math.max(midY - halfY, midZ - halfZ));
            double leave = Math.min(midX + halfX, Math.min(midY + halfY, midZ + halfZ));
            return enter > 0 && enter < leave ? enter : MISS;
        }

        @Override
        void describe(double x, double y, double z, Surface out) {
            DMatrix3x3 r = rotation;
            double ownX = r.a11 * x + r.a21 * y + r.a31 * z;
            double ownY = r.a12 * x + r.a22 * y + r.a32 * z;
            double ownZ = r.a13 * x + r.a23 * y + r.a33 * z;
            double gapX = extent.x() - Math.abs(ownX);
            double gapY = extent.y() - Math.abs(ownY);
            double gapZ = extent.z() - Math.abs(ownZ);
            int axis = gapX < gapY && gapX < gapZ ? 0 : gapY < gapZ ? 1 : 2;
            double sign = Math.signum(axis == 0 ? ownX : axis == 1 ? ownY : ownZ);
            out.normalX = sign * r.unsafe_get(0, axis);
            out.normalY = sign * r.unsafe_get(1, axis);
            out.normalZ = sign * r.unsafe_get(2, axis);
            out.u = (axis == 0 ? ownZ + extent.z() : ownX + extent.x()) * density;
            out.v = (axis == 1 ? ownZ + extent.z() : ownY + extent.y()) * density;
            out.density = density;
            out.gloss = 0;
        }
    }
}
