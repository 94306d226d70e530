package org.mvconceal.core.internal.macroblock;

import org.mvconceal.core.picture.MacroblockType;

/** Motion partitions, each packed in an int as column, row, width and height in 4x4 blocks. */
public final class Partitions {
    /** Shapes of an 8x8 sub-macroblock. */
    public static final int SUB_8X8 = 0;

    public static final int SUB_8X4 = 1;
    public static final int SUB_4X8 = 2;
    public static final int SUB_4X4 = 3;
    public static final int SUB_DIRECT = 4;

    public static final int WHOLE = of(0, 0, 4, 4);

    private Partitions() {}

    public static int of(int x, int y, int width, int height) {
        return x | y << 4 | width << 8 | height << 12;
    }

    public static int x(int partition) {
        return partition & 15;
    }

    public static int y(int partition) {
        return partition >> 4 & 15;
    }

    public static int width(int partition) {
        return partition >> 8 & 15;
    }

    public static int height(int partition) {
        return partition >> 12;
    }

    /** The 8x8 quadrant, 0 to 3, that holds the partition's first block. */
    public static int quadrant(int partition) {
        return partition >> 1 & 1 | partition >> 4 & 2;
    }

    public static int ofQuadrant(int quadrant) {
        return of(2 * (quadrant & 1), quadrant & 2, 2, 2);
    }

    /** Lists the partitions that carry a vector difference, in coding order, and returns their number. */
    public static int list(Macroblock mb, int[] out) {
        if (mb.type == MacroblockType.INTER_16X16) {
            out[0] = WHOLE;
            return 1;
        }
        if (mb.type != MacroblockType.INTER_8X8) {
            boolean rows = mb.type == MacroblockType.INTER_16X8;
            out[0] = rows ? of(0, 0, 4, 2) : of(0, 0, 2, 4);
            out[1] = rows ? of(0, 2, 4, 2) : of(2, 0, 2, 4);
            return 2;
        }
        int count = 0;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int shape = mb.subShape(quadrant);
            int width = 2 - (shape >> 1);
            int height = 2 - (shape & 1);
            for (int y = 0; y < 2 && shape != SUB_DIRECT; y += height) {
                for (int x = 0; x < 2; x += width) {
                    out[count++] = of(2 * (quadrant & 1) + x, (quadrant & 2) + y, width, height);
                }
            }
        }
        return count;
    }
}
