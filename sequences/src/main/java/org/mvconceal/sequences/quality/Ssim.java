package org.mvconceal.sequences.quality;

import java.util.Arrays;
import org.mvconceal.sequences.Plane;

/**
 * Structural similarity (Wang, Bovik, Sheikh and Simoncelli, 2004) in the variant that FFmpeg's {@code ssim} filter
 * reports: the mean over unweighted 8x8 windows on a grid of 4 samples.
 */
public final class Ssim {
    static final int BLOCK = 4;
    private static final int WINDOW_SAMPLES = 64;
    /** The stabilising constants, (0.01 * 255)^2 and (0.03 * 255)^2, scaled as FFmpeg scales them for sums. */
    private static final int C1 = 416;

    private static final int C2 = 235_963;

    private Ssim() {}

    /** 1 for identical planes. Planes too small for one window get 1 if they are identical, and 0 if not. */
    public static double of(Plane a, Plane b) {
        SquaredError.requireSameSize(a, b);
        int columns = a.width() / BLOCK;
        int rows = a.height() / BLOCK;
        if (columns < 2 || rows < 2) {
            return SquaredError.of(a, b) == 0 ? 1 : 0;
        }
        PackedRow first = new PackedRow(a, columns);
        PackedRow second = new PackedRow(b, columns);
        BlockSums above = new BlockSums(columns);
        BlockSums below = new BlockSums(columns);
        above.measure(first, second, 0);
        double total = 0;
        for (int row = 1; row < rows; row++) {
            below.measure(first, second, row * BLOCK);
            total += above.sumOfWindows(below);
            BlockSums spent = above;
            above = below;
            below = spent;
        }
        return total / ((double) (columns - 1) * (rows - 1));
    }

    /** Sums over each block of a row of blocks. */
    static final class BlockSums {
        private final int[] sumA;
        private final int[] sumB;
        private final int[] products;
        private final int[] errors;

        BlockSums(int columns) {
            sumA = new int[columns];
            sumB = new int[columns];
            products = new int[columns];
            errors = new int[columns];
        }

        void measure(PackedRow first, PackedRow second, int top) {
            Arrays.fill(sumA, 0);
            Arrays.fill(sumB, 0);
            Arrays.fill(products, 0);
            Arrays.fill(errors, 0);
            for (int y = top; y < top + BLOCK; y++) {
                int[] a = first.load(0, y);
                int[] b = second.load(0, y);
                PackedRow.addSamples(a, sumA);
                PackedRow.addSamples(b, sumB);
                PackedRow.addProducts(a, b, products);
                PackedRow.addSquaredDifferences(a, b, errors);
            }
        }

        void measureBlock(Plane first, Plane second, int column, int top) {
            int ownSum = 0;
            int otherSum = 0;
            int product = 0;
            int error = 0;
            for (int y = top; y < top + BLOCK; y++) {
                int atA = first.index(BLOCK * column, y);
                int atB = second.index(BLOCK * column, y);
                for (int x = 0; x < BLOCK; x++) {
                    int a = first.samples()[atA + x] & 0xFF;
                    int b = second.samples()[atB + x] & 0xFF;
                    ownSum += a;
                    otherSum += b;
                    product += a * b;
                    error += (a - b) * (a - b);
                }
            }
            sumA[column] = ownSum;
            sumB[column] = otherSum;
            products[column] = product;
            errors[column] = error;
        }

        void copy(BlockSums other) {
            System.arraycopy(other.sumA, 0, sumA, 0, sumA.length);
            System.arraycopy(other.sumB, 0, sumB, 0, sumB.length);
            System.arraycopy(other.products, 0, products, 0, products.length);
            System.arraycopy(other.errors, 0, errors, 0, errors.length);
        }

        double sumOfWindows(BlockSums below) {
            double total = 0;
            for (int i = 1; i < errors.length; i++) {
                total += window(below, i);
            }
            return total;
        }

        /** Of a block and the one before it, in this row and the one below. */
        double window(BlockSums below, int i) {
            int a = addHalves(four(sumA, below.sumA, i));
            int b = addHalves(four(sumB, below.sumB, i));
            int means = 2 * a * b;
            int meanError = (a - b) * (a - b);
            int covariance = 2 * WINDOW_SAMPLES * four(products, below.products, i) - means;
            int errorVariance = WINDOW_SAMPLES * four(errors, below.errors, i) - meanError;
            // Each denominator is its numerator plus an error term, since a^2 + b^2 = 2ab + (a - b)^2.
            long numerator = (long) (means + C1) * (covariance + C2);
            long denominator = (long) (means + C1 + meanError) * (covariance + C2 + errorVariance);
            return (double) numerator / denominator;
        }

        private static int four(int[] upper, int[] lower, int i) {
            return upper[i - 1] + upper[i] + lower[i - 1] + lower[i];
        }

        private static int addHalves(int sums) {
            return (sums & 0xFFFF) + (sums >>> 16);
        }
    }
}
