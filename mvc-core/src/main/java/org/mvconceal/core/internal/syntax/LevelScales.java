package org.mvconceal.core.internal.syntax;

import org.jspecify.annotations.Nullable;

/** LevelScale of 8.5.9 for a pair of parameter sets, and the chroma quantiser. */
public final class LevelScales {
    private static final int[][] NORM_4X4 = {
        {10, 13, 16}, {11, 14, 18}, {13, 16, 20}, {14, 18, 23}, {16, 20, 25}, {18, 23, 29}
    };
    private static final int[][] NORM_8X8 = {
        {20, 18, 32, 19, 25, 24},
        {22, 19, 35, 21, 28, 26},
        {26, 23, 42, 24, 33, 31},
        {28, 25, 45, 26, 35, 33},
        {32, 28, 51, 30, 40, 38},
        {36, 32, 58, 34, 46, 43}
    };
    /** Which column of NORM_8X8 a position uses, by its coordinates modulo 4. */
    private static final int[] CLASS_8X8 = {0, 3, 4, 3, 3, 1, 5, 1, 4, 5, 2, 5, 3, 1, 5, 1};
    /** Table 8-15, from 30. */
    private static final int[] CHROMA_QP = {
        29, 30, 31, 32, 32, 33, 34, 34, 35, 35, 36, 36, 37, 37, 37, 38, 38, 38, 39, 39, 39, 39
    };

    public static final LevelScales FLAT = new LevelScales(null, null);

    private final int[][][] scales = new int[8][6][];

    private LevelScales(@Nullable ScalingLists sequence, @Nullable ScalingLists picture) {
        for (int list = 0; list < 8; list++) {
            int[] weights = ScalingLists.resolve(sequence, picture, list);
            byte[] scan = list < 6 ? Scan.ZIGZAG_4X4 : Scan.ZIGZAG_8X8;
            for (int m = 0; m < 6; m++) {
                scales[list][m] = new int[scan.length];
                for (int i = 0; i < scan.length; i++) {
                    int at = scan[i];
                    int norm = list < 6
                            ? NORM_4X4[m][(at & 1) + (at >> 2 & 1)]
                            : NORM_8X8[m][CLASS_8X8[at & 3 | at >> 1 & 12]];
                    scales[list][m][at] = weights[i] * norm;
                }
            }
        }
    }

    static LevelScales of(Sps sps, Pps pps) {
        return sps.scaling() == null && pps.scaling() == null ? FLAT : new LevelScales(sps.scaling(), pps.scaling());
    }

    /** By raster position; still to be shifted left by {@code qp / 6}. */
    public int[] of4x4(boolean intra, int component, int qp) {
        return scales[intra ? component : 3 + component][qp % 6];
    }

    public int[] of8x8(boolean intra, int qp) {
        return scales[intra ? 6 : 7][qp % 6];
    }

    public static int chromaQp(int lumaQp, int offset) {
        int qp = Math.max(0, Math.min(51, lumaQp + offset));
        return qp < 30 ? qp : CHROMA_QP[qp - 30];
    }
}
