package org.mvconceal.concealment.lin;

import java.util.Arrays;

/**
 * Spreads the residuals of a block's outer boundary inwards, ring by ring (Lin, Wang, Chuang and Fu, section 2.1.2).
 * Equation 4 prints its two cases the wrong way round: five taps are the general case, and three serve at the ends of a
 * side. Positions are relative to the block's first sample. Reusable.
 */
public final class ResidualFilter {
    private static final int STRIDE = 18;

    private final double[] values = new double[STRIDE * STRIDE];

    /** Sets all residuals to zero, which is what a missing side keeps. */
    public ResidualFilter clear() {
        Arrays.fill(values, 0);
        return this;
    }

    /** Sets a residual of the boundary, where one coordinate is -1 or the block's side. */
    public void set(int x, int y, double residual) {
        values[index(x, y)] = residual;
    }

    public double get(int x, int y) {
        return values[index(x, y)];
    }

    /** Fills a block whose side is even, from 4 to 16. */
    public void spread(int side) {
        for (int low = 0, high = side - 1; low < high; low++, high--) {
            for (int i = low + 1; i < high; i++) {
                boolean end = i == low + 1 || i == high - 1;
                filter(index(i, low), -STRIDE, 1, end);
                filter(index(i, high), STRIDE, 1, end);
                filter(index(low, i), -1, STRIDE, end);
                filter(index(high, i), 1, STRIDE, end);
            }
            boolean innermost = high == low + 1;
            corner(index(low, low), -1, -STRIDE, innermost);
            corner(index(high, low), 1, -STRIDE, innermost);
            corner(index(low, high), -1, STRIDE, innermost);
            corner(index(high, high), 1, STRIDE, innermost);
        }
    }

    /** Equation 4. */
    private void filter(int at, int outward, int along, boolean end) {
        int from = at + outward;
        double near = values[from - along] + values[from + along];
        values[at] = end
                ? (3 * values[from] + near) / 5
                : (6 * values[from] + 3 * near + values[from - 2 * along] + values[from + 2 * along]) / 14;
    }

    /** Equation 5, and for the four central samples the mean of their five neighbours in the ring outside. */
    private void corner(int at, int outX, int outY, boolean innermost) {
        double outside = values[at + outX] + values[at + outY];
        values[at] = innermost
                ? (outside + values[at + outX + outY] + values[at + outX - outY] + values[at - outX + outY]) / 5
                : (outside + values[at - outX] + values[at - outY]) / 4;
    }

    private static int index(int x, int y) {
        return (y + 1) * STRIDE + x + 1;
    }
}
