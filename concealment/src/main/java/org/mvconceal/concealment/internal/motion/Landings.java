package org.mvconceal.concealment.internal.motion;

import java.util.Arrays;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;

/**
 * A field projected to another instant: for each cell there, the cells that land on it and the area that they cover.
 */
public final class Landings {
    private static final int NONE = -1;

    private final VectorField source;
    private final int time;
    /** By target cell, its first landing. Landings are numbered four to a source cell. */
    private final int[] first;

    private final int[] next;
    private final float[] areas;

    /**
     * The velocities that land in a square.
     *
     * @param count the samples that they cover, counted again where they overlap
     * @param variance about the mean, summed over the two components
     */
    public record Statistics(float count, float meanX, float meanY, float variance) {}

    public Landings(VectorField source, int time) {
        this.source = source;
        this.time = time;
        first = new int[source.size()];
        next = new int[4 * source.size()];
        areas = new float[next.length];
        Arrays.fill(first, NONE);
        for (int cell = 0; cell < source.size(); cell++) {
            if (source.isKnown(cell)) {
                land(cell, source.vector(cell, time - source.time()));
            }
        }
    }

    /** A field at another instant: each cell moves on at its velocity, and the holes are filled. */
    public static VectorField move(VectorField field, int instant) {
        return (instant == field.time() ? field : new Landings(field, instant).means(1)).filled();
    }

    private void land(int cell, int mv) {
        int qx = 4 * source.left(cell) + Mv.x(mv);
        int qy = 4 * source.top(cell) + Mv.y(mv);
        for (int corner = 0; corner < 4; corner++) {
            int column = (qx >> 4) + (corner & 1);
            int row = (qy >> 4) + (corner >> 1);
            int area = (16 - Math.abs(16 * column - qx)) * (16 - Math.abs(16 * row - qy));
            if (area > 0 && column >= 0 && row >= 0 && column < source.columns() && row < source.rows()) {
                int target = row * source.columns() + column;
                areas[4 * cell + corner] = area / 16f;
                next[4 * cell + corner] = first[target];
                first[target] = 4 * cell + corner;
            }
        }
    }

    /** Over the square of {@code side} cells each way that starts at a cell; each velocity weighs its area. */
    public Statistics statistics(int corner, int side) {
        double count = 0;
        double x = 0;
        double y = 0;
        double squares = 0;
        for (int i = 0; i < side * side; i++) {
            for (int at = first[corner + i / side * source.columns() + i % side]; at != NONE; at = next[at]) {
                double vx = source.x(at >> 2);
                double vy = source.y(at >> 2);
                count += areas[at];
                x += areas[at] * vx;
                y += areas[at] * vy;
                squares += areas[at] * (vx * vx + vy * vy);
            }
        }
        if (count == 0) {
            return new Statistics(0, 0, 0, 0);
        }
        x /= count;
        y /= count;
        return new Statistics((float) count, (float) x, (float) y, (float) (squares / count - x * x - y * y));
    }

    /** The mean over each square of 1, 2 or 4 cells a side, weighted by overlap; unknown where nothing lands. */
    public VectorField means(int side) {
        VectorField flow = source.blank(time);
        for (int row = 0; row < flow.rows(); row += side) {
            for (int column = 0; column < flow.columns(); column += side) {
                int corner = row * flow.columns() + column;
                Statistics landed = statistics(corner, side);
                for (int i = 0; landed.count() > 0 && i < side * side; i++) {
                    flow.set(corner + i / side * flow.columns() + i % side, landed.meanX(), landed.meanY());
                }
            }
        }
        return flow;
    }

    /** The source cell whose velocity covers most of a cell on which something lands. */
    public int largestCover(int cell) {
        int best = first[cell];
        float largest = 0;
        for (int at = first[cell]; at != NONE; at = next[at]) {
            float area = 0;
            for (int other = first[cell]; other != NONE; other = next[other]) {
                boolean same = source.x(other >> 2) == source.x(at >> 2) && source.y(other >> 2) == source.y(at >> 2);
                area += same ? areas[other] : 0;
            }
            if (area > largest) {
                largest = area;
                best = at;
            }
        }
        return best >> 2;
    }
}
