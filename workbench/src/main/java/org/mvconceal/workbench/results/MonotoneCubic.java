package org.mvconceal.workbench.results;

import java.util.stream.IntStream;

/** The piecewise cubic Hermite interpolant that never overshoots its points, known as PCHIP. */
final class MonotoneCubic {
    private final double[] x;
    private final double[] y;

    MonotoneCubic(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    /** Whether there are two points or more, with x rising. */
    boolean exists() {
        return x.length > 1 && IntStream.range(0, x.length - 1).allMatch(piece -> width(piece) > 0);
    }

    double start() {
        return x[0];
    }

    double end() {
        return x[x.length - 1];
    }

    /** By Simpson's rule on each piece, which is exact for a cubic. */
    double integral(double from, double to) {
        double sum = 0;
        for (int piece = 0; piece + 1 < x.length; piece++) {
            double a = Math.max(from, x[piece]);
            double b = Math.min(to, x[piece + 1]);
            if (a < b) {
                sum += (b - a) * (value(piece, a) + 4 * value(piece, (a + b) / 2) + value(piece, b)) / 6;
            }
        }
        return sum;
    }

    private double value(int piece, double at) {
        double t = (at - x[piece]) / width(piece);
        double bend = (1 - t) * (tangent(piece) - slope(piece)) - t * (tangent(piece + 1) - slope(piece));
        return y[piece] + (at - x[piece]) * (slope(piece) + (1 - t) * bend);
    }

    private double tangent(int point) {
        int last = x.length - 1;
        if (last == 1) {
            return slope(0);
        }
        if (point == 0 || point == last) {
            return point == 0 ? endTangent(0, 1) : endTangent(last - 1, last - 2);
        }
        double before = 2 * width(point) + width(point - 1);
        double after = width(point) + 2 * width(point - 1);
        return slope(point - 1) * slope(point) <= 0
                ? 0
                : (before + after) / (before / slope(point - 1) + after / slope(point));
    }

    private double endTangent(int outer, int inner) {
        double parabola = slope(outer) + (slope(outer) - slope(inner)) * width(outer) / (width(outer) + width(inner));
        return parabola * slope(outer) <= 0
                ? 0
                : Math.copySign(Math.min(Math.abs(parabola), 3 * Math.abs(slope(outer))), parabola);
    }

    private double width(int piece) {
        return x[piece + 1] - x[piece];
    }

    private double slope(int piece) {
        return (y[piece + 1] - y[piece]) / width(piece);
    }
}
