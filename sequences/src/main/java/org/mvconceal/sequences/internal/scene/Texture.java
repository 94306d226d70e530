package org.mvconceal.sequences.internal.scene;

/** A repeating square image with its mipmaps, so that distant detail blurs and does not shimmer. */
final class Texture {
    /** Gives the colour at a position in the unit square. */
    interface Painter {
        int colour(double u, double v);
    }

    private final int log2Size;
    private final int[][] levels;

    Texture(int log2Size, Painter painter) {
        this.log2Size = log2Size;
        levels = new int[log2Size + 1][];
        int size = 1 << log2Size;
        levels[0] = new int[size * size];
        for (int i = 0; i < size * size; i++) {
            levels[0][i] = painter.colour((i % size + 0.5) / size, ((i >> log2Size) + 0.5) / size);
        }
        for (int level = 1; level <= log2Size; level++) {
            levels[level] = halved(levels[level - 1], size >> level);
        }
    }

    private static int[] halved(int[] fine, int size) {
        int[] coarse = new int[size * size];
        for (int i = 0; i < coarse.length; i++) {
            int at = i / size * 4 * size + i % size * 2;
            int below = at + 2 * size;
            coarse[i] = Rgb.mix(Rgb.mix(fine[at], fine[at + 1], 0.5), Rgb.mix(fine[below], fine[below + 1], 0.5), 0.5);
        }
        return coarse;
    }

    /** The mean colour of a patch around (u, v) that is {@code footprint} wide. */
    int sample(double u, double v, double footprint) {
        double texels = footprint * (1 << log2Size);
        int level = Math.getExponent(texels);
        if (level < 0 || level >= log2Size) {
            return bilinear(level < 0 ? 0 : log2Size, u, v);
        }
        return Rgb.mix(bilinear(level, u, v), bilinear(level + 1, u, v), texels / (1 << level) - 1);
    }

    private int bilinear(int level, double u, double v) {
        int shift = log2Size - level;
        int mask = (1 << shift) - 1;
        double x = u * (mask + 1) - 0.5;
        double y = v * (mask + 1) - 0.5;
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        int[] texels = levels[level];
        int upper = (top & mask) << shift;
        int lower = (top + 1 & mask) << shift;
        return Rgb.mix(
                Rgb.mix(texels[upper + (left & mask)], texels[upper + (left + 1 & mask)], x - left),
                Rgb.mix(texels[lower + (left & mask)], texels[lower + (left + 1 & mask)], x - left),
                y - top);
    }
}
