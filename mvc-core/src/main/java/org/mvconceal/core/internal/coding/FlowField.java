package org.mvconceal.core.internal.coding;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/**
 * A P picture's vectors on the 4x4 grid, in quarter samples per frame, and their fuzzy correction (Tseng, section
 * 3.2.2). Equation 3.4 is read as comparing the left-right difference with the up-down one, and the neighbourhood of
 * equation 3.7 as 3x3 blocks. A block without a temporal vector gives no evidence, and takes its neighbours'.
 */
public final class FlowField {
    /**
     * The thesis gives no constants for equations 3.5 and 3.6. Here spatial reliability is one half at a difference of
     * one sample, which sub-sample noise stays under, and falls from 0.88 to 0.12 between none and two. The temporal
     * difference adds two such differences, so its sigmoid is twice as wide.
     */
    private static final double SPATIAL_THRESHOLD = 4;

    private static final double SPATIAL_SLOPE = 0.5;
    private static final double TEMPORAL_THRESHOLD = 2 * SPATIAL_THRESHOLD;
    private static final double TEMPORAL_SLOPE = SPATIAL_SLOPE / 2;
    /** Keeps a neighbourhood of hopeless vectors from having no weight at all. */
    private static final double MAX_EXPONENT = 300;

    private final int frame;
    private final int columns;
    private final int rows;
    /** NaN where a block has no vector. */
    private final float[] xs;

    private final float[] ys;

    FlowField(int frame, int columns, int rows) {
        this.frame = frame;
        this.columns = columns;
        this.rows = rows;
        xs = new float[columns * rows];
        ys = new float[columns * rows];
        Arrays.fill(xs, Float.NaN);
    }

    /** The temporal vectors of list 0. */
    public static FlowField of(DecodedPicture picture) {
        PictureId id = picture.id();
        FlowField field = new FlowField(id.time() / 2, 4 * picture.widthMbs(), 4 * picture.heightMbs());
        for (int row = 0; row < field.rows; row++) {
            for (int column = 0; column < field.columns; column++) {
                PictureId target = picture.target(0, 4 * column, 4 * row);
                if (target != null && target.view() == id.view()) {
                    int mv = picture.vector(0, 4 * column, 4 * row);
                    double frames = (id.time() - target.time()) / 2.0;
                    field.set(column, row, Mv.x(mv) / frames, Mv.y(mv) / frames);
                }
            }
        }
        return field;
    }

    void set(int column, int row, double x, double y) {
        xs[row * columns + column] = (float) x;
        ys[row * columns + column] = (float) y;
    }

    boolean has(int column, int row) {
        return !Float.isNaN(xs[row * columns + column]);
    }

    double x(int column, int row) {
        return xs[row * columns + column];
    }

    double y(int column, int row) {
        return ys[row * columns + column];
    }

    /** Equation 3.7: the backward correction with only the field before, the bidirectional one with both. */
    public FlowField corrected(@Nullable FlowField before, @Nullable FlowField after) {
        double[] reliability = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            if (!Float.isNaN(xs[i])) {
                reliability[i] = sigmoid(TEMPORAL_SLOPE * (temporalDifference(i, before, after) - TEMPORAL_THRESHOLD))
                        * sigmoid(SPATIAL_SLOPE * (spatialDifference(i) - SPATIAL_THRESHOLD));
            }
        }
        FlowField corrected = new FlowField(frame, columns, rows);
        for (int i = 0; i < xs.length; i++) {
            int column = i % columns;
            int row = i / columns;
            double x = 0;
            double y = 0;
            double sum = 0;
            for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
                for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
                    double weight = reliability[r * columns + c];
                    x += weight > 0 ? weight * x(c, r) : 0;
                    y += weight * y(c, r);
                    sum += weight;
                }
            }
            if (sum > 0) {
                corrected.set(column, row, x / sum, y / sum);
            }
        }
        return corrected;
    }

    private static double sigmoid(double exponent) {
        return 1 / (1 + StrictMath.exp(Math.min(MAX_EXPONENT, exponent)));
    }

    /** Equation 3.3. Where one side has no vector the other counts twice. */
    private double temporalDifference(int at, @Nullable FlowField before, @Nullable FlowField after) {
        double x = 0;
        double y = 0;
        int count = 0;
        for (int side = 0; side < 2; side++) {
            FlowField other = side == 0 ? before : after;
            if (other != null) {
                double blocks = (frame - other.frame) / 16.0;
                int there = other.nearest(at % columns + blocks * xs[at], Math.floorDiv(at, columns) + blocks * ys[at]);
                if (there >= 0) {
                    x += xs[at] - other.xs[there];
                    y += ys[at] - other.ys[there];
                    count++;
                }
            }
        }
        return count == 0 ? 0 : 2 * Math.sqrt(x * x + y * y) / count;
    }

    /** The index of the block nearest to a position, or -1 if it has no vector. */
    private int nearest(double column, double row) {
        int c = Math.max(0, Math.min(columns - 1, (int) Math.round(column)));
        int r = Math.max(0, Math.min(rows - 1, (int) Math.round(row)));
        return has(c, r) ? r * columns + c : -1;
    }

    /** Equation 3.4. */
    private double spatialDifference(int at) {
        int left = neighbour(at, -1, 0);
        int right = neighbour(at, 1, 0);
        int up = neighbour(at, 0, -1);
        int down = neighbour(at, 0, 1);
        boolean across =
                length(xs[left] - xs[right], ys[left] - ys[right]) <= length(xs[up] - xs[down], ys[up] - ys[down]);
        int a = across ? left : up;
        int b = across ? right : down;
        return length(xs[at] - (xs[a] + xs[b]) / 2, ys[at] - (ys[a] + ys[b]) / 2);
    }

    /** The block itself stands in for a neighbour that is missing. */
    private int neighbour(int at, int dx, int dy) {
        int found = nearest(at % columns + dx, Math.floorDiv(at, columns) + dy);
        return found < 0 ? at : found;
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
