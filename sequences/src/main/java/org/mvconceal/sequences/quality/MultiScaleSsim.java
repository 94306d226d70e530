package org.mvconceal.sequences.quality;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * Multi-scale structural similarity of luma (Wang, Simoncelli and Bovik, 2003): an 11x11 Gaussian window at five
 * scales, each the 2x2 mean of the one before. A picture with a side under 176 samples has fewer scales, whose weights
 * are scaled to the same sum. A negative term counts as 0.
 */
public final class MultiScaleSsim implements QualityMetric {
    private static final double[] WEIGHTS = {0.0448, 0.2856, 0.3001, 0.2363, 0.1333};
    private static final int TAPS = 11;
    private static final double SIGMA = 1.5;
    private static final double[] WINDOW = window();
    private static final double C1 = 0.01 * 255 * 0.01 * 255;
    private static final double C2 = 0.03 * 255 * 0.03 * 255;

    @Override
    public String name() {
        return "ms-ssim";
    }

    @Override
    public boolean higherIsBetter() {
        return true;
    }

    @Override
    public ToDoubleBiFunction<Picture, Picture> start() {
        return (picture, reference) -> of(picture.luma(), reference.luma());
    }

    private static double of(Plane first, Plane second) {
        int scales = 0;
        while (scales < WEIGHTS.length && Math.min(first.width(), first.height()) >> scales >= TAPS) {
            scales++;
        }
        if (scales == 0 || SquaredError.of(first, second) == 0) {
            return scales == 0 ? Double.NaN : 1;
        }
        double stretch =
                Arrays.stream(WEIGHTS).sum() / Arrays.stream(WEIGHTS, 0, scales).sum();
        double[][] a = rows(first);
        double[][] b = rows(second);
        double product = 1;
        for (int scale = 0; scale < scales; scale++) {
            product *= StrictMath.pow(Math.max(0, term(a, b, scale == scales - 1)), stretch * WEIGHTS[scale]);
            a = halved(a);
            b = halved(b);
        }
        return product;
    }

    /** The mean over all windows of contrast times structure, and at the last scale times luminance. */
    private static double term(double[][] a, double[][] b, boolean withLuminance) {
        int width = a[0].length;
        double[][] columns = new double[4][width];
        double[][] means = new double[4][width - TAPS + 1];
        double total = 0;
        for (int top = 0; top + TAPS <= a.length; top++) {
            filterDown(a, b, top, columns);
            for (int moment = 0; moment < means.length; moment++) {
                filterAcross(columns[moment], means[moment]);
            }
            for (int x = 0; x < means[0].length; x++) {
                double product = means[0][x] * means[1][x];
                double squares = means[0][x] * means[0][x] + means[1][x] * means[1][x];
                double structure = (2 * (means[3][x] - product) + C2) / (means[2][x] - squares + C2);
                total += withLuminance ? structure * (2 * product + C1) / (squares + C1) : structure;
            }
        }
        return total / ((double) means[0].length * (a.length - TAPS + 1));
    }

    /** The weighted means down each column of a, b, the sum of their squares, and their product. */
    private static void filterDown(double[][] a, double[][] b, int top, double[][] moments) {
        for (double[] moment : moments) {
            Arrays.fill(moment, 0);
        }
        for (int tap = 0; tap < TAPS; tap++) {
            double weight = WINDOW[tap];
            double[] first = a[top + tap];
            double[] second = b[top + tap];
            for (int x = 0; x < first.length; x++) {
                moments[0][x] += weight * first[x];
                moments[1][x] += weight * second[x];
                moments[2][x] += weight * (first[x] * first[x] + second[x] * second[x]);
                moments[3][x] += weight * first[x] * second[x];
            }
        }
    }

    private static void filterAcross(double[] row, double[] means) {
        for (int x = 0; x < means.length; x++) {
            double sum = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                sum += WINDOW[tap] * row[x + tap];
            }
            means[x] = sum;
        }
    }

    private static double[][] rows(Plane plane) {
        double[][] rows = new double[plane.height()][plane.width()];
        for (int y = 0; y < rows.length; y++) {
            int row = y;
            Arrays.setAll(rows[y], x -> plane.get(x, row));
        }
        return rows;
    }

    private static double[][] halved(double[][] rows) {
        double[][] half = new double[rows.length / 2][rows[0].length / 2];
        for (int y = 0; y < half.length; y++) {
            double[] upper = rows[2 * y];
            double[] lower = rows[2 * y + 1];
            Arrays.setAll(half[y], x -> (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4);
        }
        return half;
    }

    private static double[] window() {
        double[] bell = IntStream.rangeClosed(-TAPS / 2, TAPS / 2)
                .mapToDouble(offset -> StrictMath.exp(-offset * offset / (2 * SIGMA * SIGMA)))
                .toArray();
        double sum = Arrays.stream(bell).sum();
        return Arrays.stream(bell).map(weight -> weight / sum).toArray();
    }
}
