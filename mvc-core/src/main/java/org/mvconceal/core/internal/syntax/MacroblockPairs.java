package org.mvconceal.core.internal.syntax;

/**
 * The geometry of macroblock pairs (6.4.1, 6.4.12.2). Addresses run in raster order in every picture, so a pair is a
 * macroblock of an even row, its half 0, and the one below it. Table 6-4 follows from asking which macroblock of a
 * pair holds a line of the frame.
 */
public final class MacroblockPairs {
    private MacroblockPairs() {}

    /** The top macroblock of a pair, where pairs are counted in raster order. */
    public static int topAddress(int pair, int widthMbs) {
        return pair + pair / widthMbs * widthMbs;
    }

    /** The pair that holds a macroblock; it is also the address of the pair's macroblock in either field. */
    public static int pair(int address, int widthMbs) {
        return address / (2 * widthMbs) * widthMbs + address % widthMbs;
    }

    /** 0 for a top macroblock and 1 for a bottom one. */
    public static int half(int address, int widthMbs) {
        return address / widthMbs & 1;
    }

    /** The other macroblock of the pair. */
    public static int partner(int address, int widthMbs) {
        return half(address, widthMbs) == 0 ? address + widthMbs : address - widthMbs;
    }

    /** The line of its pair that a macroblock's row is; row -1 may give a negative one, in the pair above. */
    public static int line(boolean field, int half, int row) {
        return field ? 2 * row + half : 16 * half + row;
    }

    /** Which macroblock of a field or frame pair holds a line. */
    public static int halfAt(boolean field, int line) {
        return (field ? line : line >> 4) & 1;
    }

    /** Which row of that macroblock the line is. */
    public static int rowAt(boolean field, int line) {
        return (field ? line >> 1 : line) & 15;
    }
}
