package org.mvconceal.core.internal.syntax;

/** Zig-zag and field scans (8.5.6, 8.5.7): the raster position of each coefficient in coding order. */
@SuppressWarnings("MutablePublicArray") // Tables for inner loops, in an internal package.
public final class Scan {
    public static final byte[] ZIGZAG_4X4 = zigzag(4);
    public static final byte[] ZIGZAG_8X8 = zigzag(8);

    public static final byte[] FIELD_4X4 = {0, 4, 1, 8, 12, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15};
    public static final byte[] FIELD_8X8 = {
        0, 8, 16, 1, 9, 24, 32, 17, 2, 25, 40, 48, 56, 33, 10, 3, 18, 41, 49, 57, 26, 11, 4, 19, 34, 42, 50, 58, 27, 12,
        5, 20, 35, 43, 51, 59, 28, 13, 6, 21, 36, 44, 52, 60, 29, 14, 22, 37, 45, 53, 61, 30, 7, 15, 38, 46, 54, 62, 23,
        31, 39, 47, 55, 63
    };

    private Scan() {}

    private static byte[] zigzag(int side) {
        byte[] scan = new byte[side * side];
        int count = 0;
        for (int diagonal = 0; count < scan.length; diagonal++) {
            for (int i = 0; i <= diagonal; i++) {
                int x = diagonal % 2 == 0 ? i : diagonal - i;
                if (x < side && diagonal - x < side) {
                    scan[count++] = (byte) ((diagonal - x) * side + x);
                }
            }
        }
        return scan;
    }
}
