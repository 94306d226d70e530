package org.mvconceal.core.motion;

import java.util.Arrays;
import java.util.BitSet;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/**
 * A vector for each square cell of a picture, in quarter samples; cells run in raster order. The vectors may be
 * velocities, per unit of {@link PictureId#time}: the vector to a picture at any distance is then one times that
 * distance.
 */
public final class VectorField {
    /** Stands for an unknown vector among those that {@link Mv} packs. */
    public static final int NONE = Mv.of(Short.MIN_VALUE, Short.MIN_VALUE);

    /** No level lets a vector reach farther, in quarter samples. */
    private static final int LONGEST = 8192;

    private final int time;
    private final int columns;
    private final int rows;
    private final int cellSide;
    private final float[] xs;
    private final float[] ys;
    private final BitSet known = new BitSet();
    private float[] errors = {};

    /** A field of 4x4 cells with none known. Unknown cells read as zero. */
    public VectorField(DecodedPicture size, int time) {
        this(4 * size.widthMbs(), 4 * size.heightMbs(), 4, time);
    }

    VectorField(int columns, int rows, int cellSide, int time) {
        this.time = time;
        this.columns = columns;
        this.rows = rows;
        this.cellSide = cellSide;
        xs = new float[columns * rows];
        ys = new float[columns * rows];
    }

    /** An empty field of this size at an instant. */
    public VectorField blank(int instant) {
        return new VectorField(columns, rows, cellSide, instant);
    }

    /** The instant at which the cells lie on the grid; zero for an estimated field. */
    public int time() {
        return time;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public int size() {
        return xs.length;
    }

    /** In luma samples: 4, or 8 for an estimated field. */
    public int cellSide() {
        return cellSide;
    }

    /** The cell that holds a luma sample, or the nearest one. */
    public int cellAt(int x, int y) {
        return Math.max(0, Math.min(rows - 1, y >> cellSide / 4 + 1)) * columns
                + Math.max(0, Math.min(columns - 1, x >> cellSide / 4 + 1));
    }

    /** The cell that holds one of a macroblock's 4x4 blocks, numbered 0 to 15 in raster order. */
    public int cellOf(int address, int block) {
        int widthMbs = columns * cellSide / 16;
        return cellAt(16 * (address % widthMbs) + 4 * (block & 3), 16 * (address / widthMbs) + (block & ~3));
    }

    /** The position of a cell's first luma sample. */
    public int left(int cell) {
        return cellSide * (cell % columns);
    }

    public int top(int cell) {
        return cellSide * (cell / columns);
    }

    public boolean isKnown(int cell) {
        return known.get(cell);
    }

    public boolean isEmpty() {
        return known.isEmpty();
    }

    public float x(int cell) {
        return xs[cell];
    }

    public float y(int cell) {
        return ys[cell];
    }

    public void set(int cell, float x, float y) {
        xs[cell] = x;
        ys[cell] = y;
        known.set(cell);
    }

    public void set(int cell, VectorField from, int fromCell) {
        set(cell, from.xs[fromCell], from.ys[fromCell]);
    }

    /** The mean absolute difference that an estimated vector leaves at a luma position; zero in other fields. */
    public float errorAt(int x, int y) {
        return errors.length == 0 ? 0 : errors[cellAt(x, y)];
    }

    void setError(int cell, float error) {
        errors = errors.length == 0 ? new float[size()] : errors;
        errors[cell] = error;
    }

    /** The vector at a luma position, rounded and packed. */
    public int vectorAt(int x, int y) {
        return vector(cellAt(x, y), 1);
    }

    /** A cell's vector times a factor, such as the signed distance to a picture, rounded and packed. */
    public int vector(int cell, int factor) {
        return Mv.of(round(xs[cell] * factor), round(ys[cell] * factor));
    }

    private static int round(float value) {
        int size = Math.min(LONGEST, Math.round(Math.abs(value)));
        return value < 0 ? -size : size;
    }

    /** For an estimated field: the vectors that lead back, on the grid of the picture that these point to. */
    public VectorField reversed() {
        VectorField back = blank(time());
        for (int cell = 0; cell < size(); cell++) {
            int from = cell;
            for (int pass = 0; pass < 2; pass++) {
                from = cellAt(
                        left(cell) + cellSide() / 2 - (int) (x(from) / 4),
                        top(cell) + cellSide() / 2 - (int) (y(from) / 4));
            }
            back.set(cell, -x(from), -y(from));
        }
        return back;
    }

    /** The mean of two fields on this one's grid; where only one is known, that one. */
    public VectorField mean(VectorField other) {
        VectorField mean = blank(time);
        for (int cell = 0; cell < size(); cell++) {
            if (isKnown(cell) && other.isKnown(cell)) {
                mean.set(cell, (xs[cell] + other.xs[cell]) / 2, (ys[cell] + other.ys[cell]) / 2);
            } else if (isKnown(cell) || other.isKnown(cell)) {
                mean.set(cell, isKnown(cell) ? this : other, cell);
            }
        }
        return mean;
    }

    /** Holes filled from their rims inward, each cell by the median of its known neighbours. */
    public VectorField filled() {
        VectorField field = this;
        while (!field.isEmpty() && field.known.cardinality() < size()) {
            field = field.filter(1, true);
        }
        return field;
    }

    /** Each component replaced by its median over the known cells within a radius. */
    public VectorField median(int radius) {
        return radius == 0 ? this : filter(radius, false);
    }

    private VectorField filter(int radius, boolean holesOnly) {
        VectorField out = blank(time);
        float[] nearX = new float[(2 * radius + 1) * (2 * radius + 1)];
        float[] nearY = new float[nearX.length];
        for (int cell = 0; cell < size(); cell++) {
            if (holesOnly && isKnown(cell)) {
                out.set(cell, this, cell);
                continue;
            }
            int column = cell % columns;
            int row = cell / columns;
            int count = 0;
            for (int j = Math.max(0, row - radius); j <= Math.min(rows - 1, row + radius); j++) {
                for (int i = Math.max(0, column - radius); i <= Math.min(columns - 1, column + radius); i++) {
                    if (isKnown(j * columns + i)) {
                        nearX[count] = xs[j * columns + i];
                        nearY[count++] = ys[j * columns + i];
                    }
                }
            }
            if (count > 0) {
                out.set(cell, middle(nearX, count), middle(nearY, count));
            }
        }
        return out;
    }

    private static float middle(float[] values, int count) {
        Arrays.sort(values, 0, count);
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
}
