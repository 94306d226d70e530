package org.mvconceal.core.internal.syntax;

/** Frame zig-zag scans (8.5.6, 8.5.7): the raster position of each coefficient in coding order. */
public final class Scan {
    public static final byte[] ZIGZAG_4X4 = zigzag(4);
    public static final byte[] ZIGZAG_8X8 = zigzag(8);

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
