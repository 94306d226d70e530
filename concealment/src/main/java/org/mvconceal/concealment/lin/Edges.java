package org.mvconceal.concealment.lin;

import java.util.Arrays;

/**
 * The dominant edge points in the four-sample border of a lost macroblock (Lin, Wang, Chuang and Fu, section 2.2.1),
 * with their directions quantised. Points whose edge would miss the macroblock are left out.
 */
final class Edges {
    private static final int BORDER = 4;
    private static final int MOST = (16 + 2 * BORDER) * (16 + 2 * BORDER);

    private final double[] cos;
    private final double[] sin;
    private final double[] strengths;
    private final int[] xs = new int[MOST];
    private final int[] ys = new int[MOST];
    private final int[] directions = new int[MOST];
    private final double[] magnitudes = new double[MOST];
    private int count;

    /** Half a turn is divided into that many directions; the first is horizontal. */
    Edges(int directionCount) {
        cos = new double[directionCount];
        sin = new double[directionCount];
        strengths = new double[directionCount];
        Arrays.setAll(cos, i -> StrictMath.cos(Math.PI * i / directionCount));
        Arrays.setAll(sin, i -> StrictMath.sin(Math.PI * i / directionCount));
    }

    void detect(Surround luma) {
        count = 0;
        double highest = 0;
        for (int y = -BORDER; y < 16 + BORDER; y++) {
            for (int x = -BORDER; x < 16 + BORDER; x++) {
                highest = Math.max(highest, sobel(luma, x, y));
            }
        }
        Arrays.fill(strengths, 0);
        int found = count;
        count = 0;
        for (int i = 0; i < found; i++) {
            int direction = directions[i];
            // Equation 9.
            if (2 * magnitudes[i] >= highest
                    && distance(i, 7.5, 7.5) <= 8 * (Math.abs(cos[direction]) + sin[direction])) {
                strengths[direction] += magnitudes[i];
                xs[count] = xs[i];
                ys[count] = ys[i];
                directions[count++] = direction;
            }
        }
    }

    /** Notes a point whose eight neighbours are good, and returns the magnitude of its gradient. */
    private double sobel(Surround luma, int x, int y) {
        int gx = 0;
        int gy = 0;
        for (int j = -1; j <= 1; j++) {
            for (int i = -1; i <= 1; i++) {
                int sample = luma.get(x + i, y + j);
                if (sample == Surround.MISSING) {
                    return 0;
                }
                gx += i * (2 - j * j) * sample;
                gy += j * (2 - i * i) * sample;
            }
        }
        if (gx == 0 && gy == 0) {
            return 0;
        }
        xs[count] = x;
        ys[count] = y;
        directions[count] = Math.floorMod(Math.round(StrictMath.atan2(gx, -gy) * cos.length / Math.PI), cos.length);
        magnitudes[count] = Math.sqrt(gx * gx + gy * gy);
        return magnitudes[count++];
    }

    /** From a position to the line of an edge point. */
    private double distance(int point, double x, double y) {
        return Math.abs((x - xs[point]) * sin[directions[point]] - (y - ys[point]) * cos[directions[point]]);
    }

    boolean isEmpty() {
        return count == 0;
    }

    int directionCount() {
        return cos.length;
    }

    double cos(int direction) {
        return cos[direction];
    }

    double sin(int direction) {
        return sin[direction];
    }

    /** The sum of the magnitudes of a direction's points. */
    double strength(int direction) {
        return strengths[direction];
    }

    int strongest() {
        int best = 0;
        for (int direction = 1; direction < strengths.length; direction++) {
            best = strengths[direction] > strengths[best] ? direction : best;
        }
        return best;
    }

    /** The direction of the edge that passes closest to a luma position, for the strength of that direction. */
    int nearest(double x, double y) {
        int best = 0;
        double lowest = Double.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            double remoteness = (1 + distance(i, x, y)) / strengths[directions[i]];
            best = remoteness < lowest ? directions[i] : best;
            lowest = Math.min(lowest, remoteness);
        }
        return best;
    }
}
