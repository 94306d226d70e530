package org.mvconceal.sequences.internal.scene;

/** Seeded randomness that can be read at any position, in any order. */
record Noise(long seed) {
    /** An independent source. */
    Noise fork(int key) {
        return new Noise(bits(key, -1));
    }

    long bits(int x, int y) {
        long h = seed + x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL;
        h = (h ^ h >>> 30) * 0xBF58476D1CE4E5B9L;
        h = (h ^ h >>> 27) * 0x94D049BB133111EBL;
        return h ^ h >>> 31;
    }

    /** Uniform in [0, 1). */
    double uniform(int x, int y) {
        return (bits(x, y) >>> 11) * 0x1p-53;
    }

    /** Nearly normal, with mean 0 and deviation 1. */
    double normal(int x, int y) {
        long h = bits(x, y);
        return ((h & 0xFFFF) + (h >>> 16 & 0xFFFF) + (h >>> 32 & 0xFFFF) + (h >>> 48) - 131070) / 37837.0;
    }

    /** Smooth noise around 0 that repeats with period 1, summed over octaves from the given cell counts upwards. */
    double fractal(double u, double v, int columns, int rows, int octaves) {
        double sum = 0;
        double weight = 1;
        for (int octave = 0; octave < octaves; octave++, weight *= 0.62) {
            sum += weight * (smooth(u, v, columns << octave, rows << octave) - 0.5);
        }
        return sum;
    }

    private double smooth(double u, double v, int columns, int rows) {
        int x = (int) (u * columns);
        int y = (int) (v * rows);
        double fx = ease(u * columns - x);
        double fy = ease(v * rows - y);
        int right = (x + 1) % columns + columns;
        int below = (y + 1) % rows;
        double top = uniform(x + columns, y) * (1 - fx) + uniform(right, y) * fx;
        double bottom = uniform(x + columns, below) * (1 - fx) + uniform(right, below) * fx;
        return top * (1 - fy) + bottom * fy;
    }

    private static double ease(double t) {
        return t * t * (3 - 2 * t);
    }
}
