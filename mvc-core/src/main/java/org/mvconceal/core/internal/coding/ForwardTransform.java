package org.mvconceal.core.internal.coding;

/** The transforms that 8.5.12 and 8.5.13 invert, in place and without their scaling. Blocks are in raster order. */
final class ForwardTransform {
    private ForwardTransform() {}

    static void of4x4(int[] block) {
        for (int i = 0; i < 4; i++) {
            four(block, 4 * i, 1);
        }
        for (int i = 0; i < 4; i++) {
            four(block, i, 4);
        }
    }

    static void of8x8(int[] block) {
        for (int i = 0; i < 8; i++) {
            eight(block, 8 * i, 1);
        }
        for (int i = 0; i < 8; i++) {
            eight(block, i, 8);
        }
    }

    private static void four(int[] c, int at, int step) {
        int outerSum = c[at] + c[at + 3 * step];
        int outerDifference = c[at] - c[at + 3 * step];
        int innerSum = c[at + step] + c[at + 2 * step];
        int innerDifference = c[at + step] - c[at + 2 * step];
        c[at] = outerSum + innerSum;
        c[at + step] = 2 * outerDifference + innerDifference;
        c[at + 2 * step] = outerSum - innerSum;
        c[at + 3 * step] = outerDifference - 2 * innerDifference;
    }

    /** The transpose of the inverse butterfly. */
    private static void eight(int[] c, int at, int step) {
        int s0 = c[at] + c[at + 7 * step];
        int d0 = c[at] - c[at + 7 * step];
        int s1 = c[at + step] + c[at + 6 * step];
        int d1 = c[at + step] - c[at + 6 * step];
        int s2 = c[at + 2 * step] + c[at + 5 * step];
        int d2 = c[at + 2 * step] - c[at + 5 * step];
        int s3 = c[at + 3 * step] + c[at + 4 * step];
        int d3 = c[at + 3 * step] - c[at + 4 * step];
        int p = d1 + d2 + d0 + (d0 >> 1);
        int q = d0 - d3 - d2 - (d2 >> 1);
        int r = d0 + d3 - d1 - (d1 >> 1);
        int t = d1 - d2 + d3 + (d3 >> 1);
        c[at] = s0 + s3 + s1 + s2;
        c[at + step] = p + (t >> 2);
        c[at + 2 * step] = s0 - s3 + (s1 - s2 >> 1);
        c[at + 3 * step] = q + (r >> 2);
        c[at + 4 * step] = s0 + s3 - s1 - s2;
        c[at + 5 * step] = r - (q >> 2);
        c[at + 6 * step] = (s0 - s3 >> 1) - (s1 - s2);
        c[at + 7 * step] = (p >> 2) - t;
    }
}
