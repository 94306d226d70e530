package org.mvconceal.masks;

import java.util.BitSet;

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

    /** The grid of this one's pairs, each a macroblock of an even row and the one below it. */
    Grid pairs() {
        return new Grid(columns, rows / 2);
    }

    int pairOf(int address) {
        return address / (2 * columns) * columns + address % columns;
    }

    BitSet macroblocksOf(BitSet pairs) {
        BitSet addresses = new BitSet();
        for (int address = 0; address < size(); address++) {
            addresses.set(address, pairs.get(pairOf(address)));
        }
        return addresses;
    }
}
