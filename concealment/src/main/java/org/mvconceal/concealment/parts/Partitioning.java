package org.mvconceal.concealment.parts;

import org.mvconceal.sequences.text.Spec;

/** The four ways to divide a macroblock. Partitions are numbered in raster order. */
public enum Partitioning {
    WHOLE(16, 16),
    ROWS(16, 8),
    COLUMNS(8, 16),
    QUARTERS(8, 8);

    private final int width;
    private final int height;

    Partitioning(int width, int height) {
        this.width = width;
        this.height = height;
    }

    public static Partitioning of(boolean upperFromLower, boolean leftFromRight) {
        if (upperFromLower) {
            return leftFromRight ? QUARTERS : ROWS;
        }
        return leftFromRight ? COLUMNS : WHOLE;
    }

    /** Reads the option {@code size}, such as {@code 16x8}. */
    public static Partitioning parse(Spec spec, String fallback) {
        String text = spec.text("size", fallback);
        for (Partitioning size : values()) {
            if (text.equalsIgnoreCase(size.width + "x" + size.height)) {
                return size;
            }
        }
        throw spec.error("'" + text + "' is not a size; write 16x16, 16x8, 8x16 or 8x8");
    }

    public int count() {
        return 256 / (width * height);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** A partition's position in its macroblock. */
    public int x(int partition) {
        return partition * width % 16;
    }

    public int y(int partition) {
        return partition * width / 16 * height;
    }
}
