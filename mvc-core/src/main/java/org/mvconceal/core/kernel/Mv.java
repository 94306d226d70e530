package org.mvconceal.core.kernel;

/** Motion and disparity vectors in quarter luma samples, packed in an int so that searches allocate nothing. */
public final class Mv {
    public static final int ZERO = 0;

    private Mv() {}

    public static int of(int x, int y) {
        return y << 16 | x & 0xFFFF;
    }

    public static int x(int mv) {
        return (short) mv;
    }

    public static int y(int mv) {
        return mv >> 16;
    }

    public static int add(int a, int b) {
        return of(x(a) + x(b), y(a) + y(b));
    }

    public static int subtract(int a, int b) {
        return of(x(a) - x(b), y(a) - y(b));
    }

    /** The vector times a fraction whose denominator is not zero, rounded to nearest with ties away from zero. */
    public static int scale(int mv, int numerator, int denominator) {
        return of(times(x(mv), numerator, denominator), times(y(mv), numerator, denominator));
    }

    /** The median of each component. */
    public static int median(int a, int b, int c) {
        return of(middle(x(a), x(b), x(c)), middle(y(a), y(b), y(c)));
    }

    /** The sum of the absolute differences of the components. */
    public static int distance(int a, int b) {
        return Math.abs(x(a) - x(b)) + Math.abs(y(a) - y(b));
    }

    private static int middle(int a, int b, int c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static int times(int value, int numerator, int denominator) {
        long product = (long) value * numerator;
        long divisor = Math.abs((long) denominator);
        long size = Math.min(Short.MAX_VALUE, (2 * Math.abs(product) + divisor) / (2 * divisor));
        return (int) ((product < 0) == (denominator < 0) ? size : -size);
    }
}
