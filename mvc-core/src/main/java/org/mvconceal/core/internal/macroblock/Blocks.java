package org.mvconceal.core.internal.macroblock;

import org.mvconceal.core.internal.dsp.Sides;

/** The geometry of a macroblock's sixteen 4x4 luma blocks, numbered as luma4x4BlkIdx (6.4.3). */
public final class Blocks {
    private Blocks() {}

    /** The block in column x and row y; only the two low bits of each count. */
    public static int at(int x, int y) {
        return x & 1 | (y & 1) << 1 | (x & 2) << 1 | (y & 2) << 2;
    }

    public static int column(int block) {
        return block & 1 | block >> 1 & 2;
    }

    public static int row(int block) {
        return block >> 1 & 1 | block >> 2 & 2;
    }

    /** The {@link Sides} available to an intra block of 1 or 2 blocks a side, given those of its macroblock. */
    public static int availableSides(int block, int size, int macroblockSides) {
        int sides = 0;
        for (int side = Sides.LEFT; side <= Sides.TOP_LEFT; side <<= 1) {
            int owner = owner(block, size, side);
            sides |= owner == 0 || (owner & macroblockSides) != 0 ? side : 0;
        }
        return sides;
    }

    /** Which neighbouring macroblock holds one side of a block: 0 for its own, 16 for one that comes later. */
    public static int owner(int block, int size, int side) {
        int x = column(block) + (side == Sides.TOP_RIGHT ? size : side == Sides.TOP ? 0 : -1);
        int y = row(block) - (side == Sides.LEFT ? 0 : 1);
        if (y < 0) {
            return x < 0 ? Sides.TOP_LEFT : x > 3 ? Sides.TOP_RIGHT : Sides.TOP;
        }
        return x < 0 ? Sides.LEFT : x > 3 || at(x, y) > block ? 16 : 0;
    }
}
