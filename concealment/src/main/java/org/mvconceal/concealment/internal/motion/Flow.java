package org.mvconceal.concealment.internal.motion;

import java.util.Arrays;
import java.util.BitSet;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * The velocity of each 4x4 cell of a picture, in quarter samples per unit of {@link PictureId#time}. A vector to a
 * picture at any distance, earlier or later, is the velocity times that distance. Cells run in raster order.
 */
public final class Flow {
    /** No level lets a vector reach farther, in quarter samples. */
    private static final int LONGEST = 8192;

    private final int time;
    private final int columns;
    private final int rows;
    private final float[] xs;
    private final float[] ys;
    private final BitSet known = new BitSet();

    /** A field of the picture's size with no cell known. Unknown cells read as still. */
    public Flow(DecodedPicture size, int time) {
        this(4 * size.widthMbs(), 4 * size.heightMbs(), time);
    }

    private Flow(int columns, int rows, int time) {
        this.time = time;
        this.columns = columns;
        this.rows = rows;
        xs = new float[columns * rows];
        ys = new float[columns * rows];
    }

    /** An empty field of this size at an instant. */
    public Flow blank(int instant) {
        return new Flow(columns, rows, instant);
    }

    /** The instant at which the cells lie on the grid. */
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

    /** The cell that holds a luma sample, or the nearest one. */
    public int cellAt(int x, int y) {
        return Math.max(0, Math.min(rows - 1, y >> 2)) * columns + Math.max(0, Math.min(columns - 1, x >> 2));
    }

    /** A macroblock's cell, numbered 0 to 15 in raster order. */
    public int cellOf(int address, int index) {
        int widthMbs = columns / 4;
        return (4 * (address / widthMbs) + (index >> 2)) * columns + 4 * (address % widthMbs) + (index & 3);
    }

    /** The position of a cell's first luma sample. */
    public int left(int cell) {
        return 4 * (cell % columns);
    }

    public int top(int cell) {
        return 4 * (cell / columns);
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

    public void set(int cell, Flow from, int fromCell) {
        set(cell, from.xs[fromCell], from.ys[fromCell]);
    }

    /** The cell's vector to a picture that lies a signed distance away. */
    public int vector(int cell, int distance) {
        return Mv.of(round(xs[cell] * distance), round(ys[cell] * distance));
    }

    private static int round(float value) {
        int size = Math.min(LONGEST, Math.round(Math.abs(value)));
        return value < 0 ? -size : size;
    }

    /** The field at another instant: each cell moves on at its velocity, and the holes are filled. */
    public Flow movedTo(int instant) {
        return (instant == time ? this : new Landings(this, instant).means(1)).filled();
    }

    /** The mean of two fields on this one's grid; where only one is known, that one. */
    public Flow mean(Flow other) {
        Flow mean = blank(time);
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
    public Flow filled() {
        Flow flow = this;
        while (!flow.isEmpty() && flow.known.cardinality() < size()) {
            flow = flow.filter(1, true);
        }
        return flow;
    }

    /** Each component replaced by its median over the known cells within a radius. */
    public Flow median(int radius) {
        return radius == 0 ? this : filter(radius, false);
    }

    private Flow filter(int radius, boolean holesOnly) {
        Flow out = blank(time);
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
