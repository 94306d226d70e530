package org.mvconceal.sequences.quality;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.mvconceal.sequences.Plane;

/**
 * The {@link Ssim} of one plane against a reference, window by window, so that planes which differ from it in few
 * places are measured only there. The results equal {@link Ssim#of} to the last bit. Threads may share it.
 */
public final class SsimBaseline {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    /** Where more than this share of a row of blocks differs, measuring all of it is quicker. */
    private static final int MOST_CHANGED_PERCENT = 20;

    private final Plane baseline;
    private final Plane reference;
    private final int columns;

    /** By row of blocks; and by row of windows, their sum at index 0 and their values after it. */
    private final Ssim.BlockSums[] sums;

    private final double[][] windows;

    public SsimBaseline(Plane baseline, Plane reference) {
        SquaredError.requireSameSize(baseline, reference);
        this.baseline = baseline;
        this.reference = reference;
        columns = baseline.width() / Ssim.BLOCK;
        sums = new Ssim.BlockSums[columns < 2 ? 0 : baseline.height() / Ssim.BLOCK];
        windows = new double[sums.length][];
        PackedRow first = new PackedRow(baseline, columns);
        PackedRow second = new PackedRow(reference, columns);
        for (int row = 0; row < sums.length; row++) {
            sums[row] = new Ssim.BlockSums(columns);
            sums[row].measure(first, second, row * Ssim.BLOCK);
            windows[row] = new double[columns];
            for (int i = 1; row > 0 && i < columns; i++) {
                windows[row][i] = sums[row - 1].window(sums[row], i);
                windows[row][0] += windows[row][i];
            }
        }
    }

    /** Of a plane against the reference. */
    public double of(Plane plane) {
        SquaredError.requireSameSize(plane, reference);
        if (sums.length < 2) {
            return Ssim.of(plane, reference);
        }
        PackedRow first = new PackedRow(plane, columns);
        PackedRow second = new PackedRow(reference, columns);
        Ssim.BlockSums[] own = {new Ssim.BlockSums(columns), new Ssim.BlockSums(columns)};
        boolean[][] changed = new boolean[2][columns];
        Ssim.BlockSums above = sums[0];
        double total = 0;
        for (int row = 0; row < sums.length; row++) {
            int count = findChanges(plane, row * Ssim.BLOCK, changed[row & 1]);
            Ssim.BlockSums below = count == 0 ? sums[row] : own[row & 1];
            if (100 * count > MOST_CHANGED_PERCENT * columns) {
                below.measure(first, second, row * Ssim.BLOCK);
            } else if (count > 0) {
                below.copy(sums[row]);
                for (int i = 0; i < columns; i++) {
                    if (changed[row & 1][i]) {
                        below.measureBlock(plane, reference, i, row * Ssim.BLOCK);
                    }
                }
            }
            if (row > 0) {
                boolean same = above == sums[row - 1] && below == sums[row];
                total += same ? windows[row][0] : sumOfWindows(above, below, changed[0], changed[1], windows[row]);
            }
            above = below;
        }
        return total / ((double) (columns - 1) * (sums.length - 1));
    }

    private static double sumOfWindows(
            Ssim.BlockSums above, Ssim.BlockSums below, boolean[] one, boolean[] other, double[] known) {
        double total = 0;
        for (int i = 1; i < known.length; i++) {
            total += one[i - 1] || one[i] || other[i - 1] || other[i] ? above.window(below, i) : known[i];
        }
        return total;
    }

    /** Marks the blocks of a row that differ from the baseline's, and counts them. */
    private int findChanges(Plane plane, int top, boolean[] changed) {
        Arrays.fill(changed, false);
        int count = 0;
        int length = Ssim.BLOCK * columns;
        for (int y = top; y < top + Ssim.BLOCK; y++) {
            int a = plane.index(0, y);
            int b = baseline.index(0, y);
            int first = Arrays.mismatch(plane.samples(), a, a + length, baseline.samples(), b, b + length);
            for (int i = first < 0 ? columns : first / Ssim.BLOCK; i < columns; i++) {
                if (!changed[i]
                        && (int) INT.get(plane.samples(), a + 4 * i) != (int) INT.get(baseline.samples(), b + 4 * i)) {
                    changed[i] = true;
                    count++;
                }
            }
            if (100 * count > 2 * MOST_CHANGED_PERCENT * columns) {
                Arrays.fill(changed, true);
                return columns;
            }
        }
        return count;
    }
}
