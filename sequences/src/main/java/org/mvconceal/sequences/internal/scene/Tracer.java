package org.mvconceal.sequences.internal.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrix3x3;

/** Casts the rays of one picture: one for each sample, and more where an outline or a shadow's edge crosses it. */
final class Tracer {
    private static final Vector3 SUN = new Vector3(-0.48, -0.64, -0.6);
    private static final int HAZE = 0xD4E4F4;
    private static final double[] SUBSAMPLES = {0.08, 0.42, 0.25, 0.92, 0.42, 0.25, 0.58, 0.75, 0.75, 0.08, 0.92, 0.58};

    private final Square set;
    private final Projection camera;
    private final double seconds;
    private final int width;
    private final int height;
    private final Body[] bodies;
    private final Bins seen;
    private final Bins shading;
    private final Body.Surface surface = new Body.Surface();

    /** Names the face that the last ray met and its lighting; it changes across every edge. */
    private int region;

    /** For each cell of a grid over some projection, the bodies that may cover it. */
    private final class Bins {
        private static final int SIDE = 48;
        private final int[][] cells = new int[SIDE * SIDE][];

        /** The projection maps the area of interest to the unit square, and gives a depth. */
        Bins(UnaryOperator<Vector3> projection) {
            List<List<Integer>> lists = new ArrayList<>();
            for (int i = 0; i < cells.length; i++) {
                lists.add(new ArrayList<>());
            }
            for (int b = 0; b < bodies.length; b++) {
                int left = SIDE;
                int top = SIDE;
                int right = 0;
                int bottom = 0;
                for (int corner = 0; corner < 8; corner++) {
                    Vector3 p = projection.apply(bodies[b].corner(corner));
                    boolean behind = p.z() <= 0;
                    left = behind ? 0 : Math.min(left, cell(p.x()));
                    top = behind ? 0 : Math.min(top, cell(p.y()));
                    right = behind ? SIDE - 1 : Math.max(right, cell(p.x()));
                    bottom = behind ? SIDE - 1 : Math.max(bottom, cell(p.y()));
                }
                for (int y = top; y <= bottom; y++) {
                    for (int x = left; x <= right; x++) {
                        lists.get(y * SIDE + x).add(b);
                    }
                }
            }
            for (int i = 0; i < cells.length; i++) {
                cells[i] = lists.get(i).stream().mapToInt(Integer::intValue).toArray();
            }
        }

        private int cell(double position) {
            return Math.max(0, Math.min(SIDE - 1, (int) (position * SIDE)));
        }

        int[] at(double x, double y) {
            return cells[cell(y) * SIDE + cell(x)];
        }
    }

    Tracer(Square set, Camera lens, double seconds, int width, int height) {
        this.set = set;
        this.seconds = seconds;
        this.width = width;
        this.height = height;
        camera = new Projection(lens, set.rigPosition(seconds), set.rigRotation(seconds), width, height);
        bodies = set.bodiesAt(seconds).toArray(Body[]::new);
        seen = new Bins(point -> {
            Vector3 p = camera.project(point);
            return new Vector3(p.x() / width, p.y() / height, p.z());
        });
        shading = new Bins(p -> new Vector3(shadowX(p.x(), p.y()), shadowZ(p.z(), p.y()), 1));
    }

    /** Where a point's shadow falls, as a share of the square's width. */
    private static double shadowX(double x, double y) {
        return (x - y * (SUN.x() / SUN.y())) / 32 + 0.5;
    }

    private static double shadowZ(double z, double y) {
        return (z - y * (SUN.z() / SUN.y())) / 32;
    }

    /** The picture's colours, row by row. */
    int[] trace() {
        int[] colours = new int[width * height];
        int[] regions = new int[width * height];
        for (int i = 0; i < colours.length; i++) {
            int y = i / width;
            colours[i] = cast(i - y * width + 0.5, y + 0.5);
            regions[i] = region;
        }
        for (int y = 0, i = 0; y < height; y++) {
            for (int x = 0; x < width; x++, i++) {
                int own = regions[i];
                if ((x > 0 && regions[i - 1] != own)
                        || (x + 1 < width && regions[i + 1] != own)
                        || (y > 0 && regions[i - width] != own)
                        || (y + 1 < height && regions[i + width] != own)) {
                    for (int n = 0; 2 * n < SUBSAMPLES.length; n++) {
                        int more = cast(x + SUBSAMPLES[2 * n], y + SUBSAMPLES[2 * n + 1]);
                        colours[i] = Rgb.mix(colours[i], more, 1.0 / (n + 2));
                    }
                }
            }
        }
        return colours;
    }

    private int cast(double x, double y) {
        DMatrix3x3 m = camera.toRay;
        double dx = m.a11 * x + m.a12 * y + m.a13;
        double dy = m.a21 * x + m.a22 * y + m.a23;
        double dz = m.a31 * x + m.a32 * y + m.a33;
        double unit = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
        dx *= unit;
        dy *= unit;
        dz *= unit;
        Vector3 eye = camera.centre;
        double nearest = dy > 1e-6 && eye.y() < 0 ? -eye.y() / dy : Body.MISS;
        int hit = -1;
        for (int b : seen.at(x / width, y / height)) {
            Vector3 c = bodies[b].centre;
            double distance = bodies[b].distance(eye.x() - c.x(), eye.y() - c.y(), eye.z() - c.z(), dx, dy, dz);
            if (distance < nearest) {
                nearest = distance;
                hit = b;
            }
        }
        if (nearest == Body.MISS) {
            region = Integer.MIN_VALUE;
            double reach = 0.3 / (Math.abs(dy) + 0.2);
            int clouds = set.sky.sample(dx * reach + 0.004 * seconds, dz * reach, reach / camera.focalLength);
            return Rgb.mix(HAZE, clouds, 0.2 - 3.5 * dy);
        }
        return shade(hit, nearest, dx, dy, dz);
    }

    /** The colour at that distance along a ray, on a body or (for -1) on the ground. */
    private int shade(int hit, double distance, double dx, double dy, double dz) {
        double x = camera.centre.x() + distance * dx;
        double y = camera.centre.y() + distance * dy;
        double z = camera.centre.z() + distance * dz;
        Body.Surface s = surface;
        Texture texture = set.ground;
        region = 256 * hit;
        if (hit < 0) {
            s.normalX = 0;
            s.normalY = -1;
            s.normalZ = 0;
            s.density = 0.25;
            s.u = (0.94 * x + 0.34 * z) * s.density;
            s.v = (0.94 * z - 0.34 * x) * s.density;
            s.gloss = 0;
        } else {
            Body body = bodies[hit];
            body.describe(x - body.centre.x(), y - body.centre.y(), z - body.centre.z(), s);
            texture = body.texture;
            region += body instanceof Body.Box ? 2 * (int) (9 * s.normalX + 23 * s.normalY + 41 * s.normalZ) : 0;
        }
        double facing = -(dx * s.normalX + dy * s.normalY + dz * s.normalZ);
        double footprint = distance / camera.focalLength / Math.sqrt(Math.max(facing, 0.02));
        int colour = texture.sample(s.u, s.v, 0.9 * footprint * s.density);
        double sun = Math.max(0, SUN.x() * s.normalX + SUN.y() * s.normalY + SUN.z() * s.normalZ);
        if (sun > 0 && inShadow(hit, x, y, z)) {
            sun = 0;
            region++;
        }
        double ambient = 0.56 - 0.08 * s.normalY;
        colour = Rgb.scale(colour, ambient + 0.62 * sun, ambient + 0.02 + 0.54 * sun, ambient + 0.1 + 0.38 * sun);
        if (s.gloss > 0 && sun > 0) {
            double glint = Math.max(0, SUN.x() * dx + SUN.y() * dy + SUN.z() * dz + 2 * facing * sun);
            for (int i = 0; i < 5; i++) {
                glint *= glint;
            }
            colour = Rgb.mix(colour, 0xFFFFFF, s.gloss * glint);
        }
        return Rgb.mix(colour, HAZE, distance / (distance + 130));
    }

    private boolean inShadow(int own, double x, double y, double z) {
        for (int b : shading.at(shadowX(x, y), shadowZ(z, y))) {
            Vector3 c = bodies[b].centre;
            if (b != own
                    && bodies[b].distance(x - c.x(), y - c.y(), z - c.z(), SUN.x(), SUN.y(), SUN.z()) < Body.MISS) {
                return true;
            }
        }
        return false;
    }
}
