package org.mvconceal.sequences.quality;

import java.util.Arrays;
import java.util.Objects;
import org.mvconceal.sequences.Plane;

/** The sum of squared sample differences between two planes of one size. */
public final class SquaredError {
    /** Below this width, packing rows costs more than it saves. */
    private static final int PACKED_WIDTH = 64;
    /** As many rows of four worst-case samples as an int can sum. */
    private static final int ROWS_PER_SUM = 8192;

    private SquaredError() {}

    public static long of(Plane a, Plane b) {
        return of(a, b, 0, 0, a.width(), a.height());
    }

    /** Over a rectangle, which must lie inside the planes. */
    public static long of(Plane a, Plane b, int x, int y, int width, int height) {
        requireSameSize(a, b);
        Objects.checkFromIndexSize(x, width, a.width());
        Objects.checkFromIndexSize(y, height, a.height());
        if (width < PACKED_WIDTH) {
            return narrow(a, b, x, y, width, height);
        }
        long total = narrow(a, b, x + (width & ~3), y, width & 3, height);
        for (int row = 0; row < height; row += ROWS_PER_SUM) {
            total += packed(a, b, x, y + row, width >> 2, Math.min(ROWS_PER_SUM, height - row));
        }
        return total;
    }

    private static long narrow(Plane a, Plane b, int x, int y, int width, int height) {
        byte[] first = a.samples();
        byte[] second = b.samples();
        long total = 0;
        for (int row = y; row < y + height; row++) {
            int atA = a.index(x, row);
            int atB = b.index(x, row);
            int sum = 0;
            for (int i = 0; i < width; i++) {
                int difference = (first[atA + i] & 0xFF) - (second[atB + i] & 0xFF);
                sum += difference * difference;
            }
            total += sum;
        }
        return total;
    }

    private static long packed(Plane a, Plane b, int x, int y, int words, int height) {
        PackedRow first = new PackedRow(a, words);
        PackedRow second = new PackedRow(b, words);
        int[] sums = new int[words];
        for (int row = y; row < y + height; row++) {
            if (!Arrays.equals(first.load(x, row), second.load(x, row))) {
                PackedRow.addSquaredDifferences(first.words, second.words, sums);
            }
        }
        long total = 0;
        for (int sum : sums) {
            total += sum;
        }
        return total;
    }

    static void requireSameSize(Plane a, Plane b) {
        if (a.width() != b.width() || a.height() != b.height()) {
            throw new IllegalArgumentException("cannot compare a " + a.width() + "x" + a.height() + " plane with a "
                    + b.width() + "x" + b.height() + " one");
        }
    }
}
