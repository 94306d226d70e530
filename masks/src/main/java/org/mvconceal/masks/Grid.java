package org.mvconceal.masks;

/** The macroblocks of a picture, addressed in raster order. */
public record Grid(int columns, int rows) {
    /** The side of a macroblock in luma samples. */
    public static final int SIDE = 16;

    public Grid {
        if (columns < 1 || rows < 1) {
            throw new IllegalArgumentException("a grid of " + columns + "x" + rows + " macroblocks is empty");
        }
    }

    /** The grid that covers a picture of that many luma samples. */
    public static Grid covering(int width, int height) {
        return new Grid((width + SIDE - 1) / SIDE, (height + SIDE - 1) / SIDE);
    }

    public int size() {
        return columns * rows;
    }

    @Override
    public String toString() {
        return columns + "x" + rows;
    }
}
