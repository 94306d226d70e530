package org.mvconceal.core.internal.coding;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/**
 * The fuzzy correction of a P picture's vectors, in quarter samples per frame (Tseng, section
 * 3.2.2). Equation 3.4 is read as comparing the left-right difference with the up-down one, and the neighbourhood of
 * equation 3.7 as 3x3 blocks. A block without a temporal vector gives no evidence, and takes its neighbours'.
 */
public final class FuzzyCorrection {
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

    private final VectorField field;
    private final int columns;

    private FuzzyCorrection(VectorField field) {
        this.field = field;
        columns = field.columns();
    }

    /** The temporal vectors of list 0. The field's time counts frames. */
    public static VectorField vectorsOf(DecodedPicture picture) {
        PictureId id = picture.id();
        VectorField field = new VectorField(picture, id.time() / 2);
        for (int cell = 0; cell < field.size(); cell++) {
            PictureId target = picture.target(0, field.left(cell), field.top(cell));
            if (target != null && target.view() == id.view()) {
                int mv = picture.vector(0, field.left(cell), field.top(cell));
                double frames = (id.time() - target.time()) / 2.0;
                field.set(cell, (float) (Mv.x(mv) / frames), (float) (Mv.y(mv) / frames));
            }
        }
        return field;
    }

    /** Equation 3.7: the backward correction with only the field before, the bidirectional one with both. */
    public static VectorField correct(VectorField field, @Nullable VectorField before, @Nullable VectorField after) {
        return new FuzzyCorrection(field).corrected(before, after);
    }

    private VectorField corrected(@Nullable VectorField before, @Nullable VectorField after) {
        double[] reliability = new double[field.size()];
        for (int i = 0; i < field.size(); i++) {
            if (field.isKnown(i)) {
                reliability[i] = sigmoid(TEMPORAL_SLOPE * (temporalDifference(i, before, after) - TEMPORAL_THRESHOLD))
                        * sigmoid(SPATIAL_SLOPE * (spatialDifference(i) - SPATIAL_THRESHOLD));
            }
        }
        VectorField corrected = field.blank(field.time());
        for (int i = 0; i < field.size(); i++) {
            int column = i % columns;
            int row = i / columns;
            double x = 0;
            double y = 0;
            double sum = 0;
            for (int r = Math.max(0, row - 1); r <= Math.min(field.rows() - 1, row + 1); r++) {
                for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
                    double weight = reliability[r * columns + c];
                    x += weight * field.x(r * columns + c);
                    y += weight * field.y(r * columns + c);
                    sum += weight;
                }
            }
            if (sum > 0) {
                corrected.set(i, (float) (x / sum), (float) (y / sum));
            }
        }
        return corrected;
    }

    private static double sigmoid(double exponent) {
        return 1 / (1 + StrictMath.exp(Math.min(MAX_EXPONENT, exponent)));
    }

    /** Equation 3.3. Where one side has no vector the other counts twice. */
    private double temporalDifference(int at, @Nullable VectorField before, @Nullable VectorField after) {
        double x = 0;
        double y = 0;
        int count = 0;
        for (int side = 0; side < 2; side++) {
            VectorField other = side == 0 ? before : after;
            if (other != null) {
                double blocks = (field.time() - other.time()) / 16.0;
                int there = nearest(
                        other, at % columns + blocks * field.x(at), Math.floorDiv(at, columns) + blocks * field.y(at));
                if (there >= 0) {
                    x += field.x(at) - other.x(there);
                    y += field.y(at) - other.y(there);
                    count++;
                }
            }
        }
        return count == 0 ? 0 : 2 * Math.sqrt(x * x + y * y) / count;
    }

    /** The index of the block nearest to a position, or -1 if it has no vector. */
    private static int nearest(VectorField in, double column, double row) {
        int cell = in.cellAt(4 * (int) Math.round(column), 4 * (int) Math.round(row));
        return in.isKnown(cell) ? cell : -1;
    }

    /** Equation 3.4. */
    private double spatialDifference(int at) {
        int left = neighbour(at, -1, 0);
        int right = neighbour(at, 1, 0);
        int up = neighbour(at, 0, -1);
        int down = neighbour(at, 0, 1);
        boolean across = length(field.x(left) - field.x(right), field.y(left) - field.y(right))
                <= length(field.x(up) - field.x(down), field.y(up) - field.y(down));
        int a = across ? left : up;
        int b = across ? right : down;
        return length(field.x(at) - (field.x(a) + field.x(b)) / 2, field.y(at) - (field.y(a) + field.y(b)) / 2);
    }

    /** The block itself stands in for a neighbour that is missing. */
    private int neighbour(int at, int dx, int dy) {
        int found = nearest(field, at % columns + dx, Math.floorDiv(at, columns) + dy);
        return found < 0 ? at : found;
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
