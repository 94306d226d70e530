package org.mvconceal.sequences.internal.scene;

/** Paints the scene's textures. */
final class Materials {
    private static final int CREAM = 0xF6F0E2;

    private Materials() {}

    /** Rows of paving stones, each with a tint of its own. */
    static Texture paving(Noise noise) {
        return new Texture(9, (u, v) -> {
            int row = (int) (v * 14);
            double along = u * 10 + noise.uniform(row, 99);
            int stone = (int) along % 10;
            double grain = noise.fractal(u, v, 16, 16, 5);
            double edge = Math.min(toEdge(along) * 1.4, toEdge(v * 14)) + 0.04 * grain;
            int tint = Rgb.mix(0xD9C3A0, 0xA89888, noise.uniform(stone, row));
            int colour = Rgb.scale(tint, 0.88 + 0.22 * noise.uniform(row, stone + 50) + 0.2 * grain);
            return Rgb.mix(0x6E6A54, colour, edge * 14);
        });
    }

    /** Two storeys of two shuttered windows, in plaster or brick. */
    static Texture facade(Noise noise, int wall, int shutter, boolean brick) {
        return new Texture(8, (u, v) -> {
            double x = Math.abs(fraction(2 * u) - 0.5);
            double y = fraction(2 * v);
            double grain = noise.fractal(u, v, 4, 4, 6);
            if (y > 0.2 && y < 0.72 && x < 0.33) {
                if (x > 0.18) {
                    return Rgb.scale(shutter, 0.8 + 0.35 * fraction(y * 16) + 0.2 * grain);
                }
                boolean frame = x > 0.15 || x < 0.014 || y < 0.23 || Math.abs(y - 0.4) < 0.012;
                return frame ? CREAM : Rgb.mix(0x24344A, 0x9CC0DC, 0.85 - y + grain);
            }
            if (y >= 0.72 && y < 0.82 && x < 0.22) {
                double bloom = noise.fractal(u, v, 64, 64, 1);
                return y > 0.78 ? 0x7A4E30 : bloom > 0 ? 0xE2445A : 0x4C8238;
            }
            if (y > 0.955) {
                return Rgb.scale(CREAM, y > 0.985 ? 0.6 : 0.95);
            }
            int course = (int) (v * 40);
            double along = u * 16 + course * 0.5;
            if (brick && (fraction(v * 40) < 0.2 || fraction(along) < 0.08)) {
                return 0xD2C2AC;
            }
            return Rgb.scale(
                    wall, 1 + 0.16 * grain + (brick ? 0.3 * noise.uniform((int) along % 16, course) - 0.15 : 0));
        });
    }

    static Texture roofTiles(Noise noise) {
        return new Texture(7, (u, v) -> {
            double shade = 0.6 + 0.5 * toEdge(u * 8) + 0.25 * fraction(v * 6);
            return Rgb.scale(Rgb.mix(0xC8623C, 0x9A4A34, noise.uniform((int) (u * 8), (int) (v * 6))), shade);
        });
    }

    /** Planks in a frame with a diagonal brace. */
    static Texture crate(Noise noise) {
        return new Texture(8, (u, v) -> {
            double border = Math.min(toEdge(u), toEdge(v));
            double batten = Math.min(border - 0.11, Math.abs(u - v) * 0.7 - 0.055);
            double grain = batten < 0 ? noise.fractal(u, v, 3, 24, 4) : noise.fractal(u, v, 24, 2, 4);
            int wood = Rgb.mix(0xE0B070, 0x96602E, 0.4 + 0.8 * grain);
            double gap = batten < 0 ? 1.08 : Math.min(0.9, 0.45 + Math.min(batten * 16, toEdge(u * 6) * 6));
            return Rgb.scale(wood, gap);
        });
    }

    static Texture bark(Noise noise) {
        return new Texture(6, (u, v) -> Rgb.mix(0x4A3626, 0x94785A, 0.5 + noise.fractal(u, v, 8, 2, 3)));
    }

    static Texture foliage(Noise noise) {
        return new Texture(8, (u, v) -> {
            int leaves = Rgb.mix(0x24501E, 0x9CC850, 0.5 + 0.9 * noise.fractal(u, v, 28, 14, 4));
            return Rgb.mix(leaves, 0xFFA028, 14 * (noise.fork(1).fractal(u, v, 56, 28, 1) - 0.33));
        });
    }

    /** Coloured gores with a band of dots, for balls and balloons. */
    static Texture gores(Noise noise, int first, int second) {
        return new Texture(8, (u, v) -> {
            int gore = (int) (u * 12);
            double dx = fraction(u * 12) - 0.5;
            double dy = (v - 0.5) * 7;
            boolean dot = dx * dx + dy * dy < 0.08;
            int colour = gore % 4 < 2 ? first : second;
            boolean pale = Math.abs(v - 0.5) > 0.47 || (gore % 2 == 0) != dot;
            return Rgb.scale(pale ? CREAM : colour, 0.97 + 0.1 * noise.fractal(u, v, 16, 8, 4));
        });
    }

    /** Glazed tiles with a rosette on each. */
    static Texture mosaic(Noise noise) {
        return new Texture(8, (u, v) -> {
            double x = toEdge(u * 3);
            double y = toEdge(v * 3);
            double ring = fraction(Math.sqrt(x * x + y * y) * 4.2);
            int colour = x + y > 0.78 ? 0xF0B030 : ring < 0.45 ? 0x2462A8 : CREAM;
            return Rgb.scale(Math.min(x, y) < 0.02 ? 0x908878 : colour, 1 + 0.16 * noise.fractal(u, v, 6, 6, 5));
        });
    }

    static Texture clouds(Noise noise) {
        return new Texture(8, (u, v) -> Rgb.mix(0x5C9CE4, 0xFFFFFF, 0.1 + 1.7 * noise.fractal(u, v, 4, 4, 6)));
    }

    private static double fraction(double x) {
        return x - Math.floor(x);
    }

    /** The distance to the nearest whole number. */
    private static double toEdge(double x) {
        return Math.abs(x - Math.rint(x));
    }
}
