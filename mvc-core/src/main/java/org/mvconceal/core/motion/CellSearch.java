package org.mvconceal.core.motion;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.Plane;

/**
 * One level of {@link MotionEstimator}. A vector pays for differing from its neighbours', so the field follows the
 * scene where the picture is flat. Only the finest level has vectors between samples.
 */
final class CellSearch {
    private static final int CELL = 8;
    private static final int SIDE = 16;

    /** What a quarter sample of difference from the neighbours' vectors costs, in absolute differences. */
    private static final int SMOOTHNESS = 24;

    private static final int MOST_DIFFERENCE = 16;

    /** A match worse than this is worth trying more vectors of the coarser level. */
    private static final int POOR = 5 * SIDE * SIDE;

    private final Pyramid from;
    private final Plane first;
    private final Plane second;
    private final @Nullable HalfSamplePlanes halfSamples;
    private final int lead;
    private final int span;
    private final int columns;
    private final int rows;
    private final int[] vectors;
    private final int[] errors;
    private final Plane window = new Plane(SIDE, SIDE);
    private final byte[] other = new byte[SIDE * SIDE + 32];
    private final BlockMatcher matcher = new BlockMatcher();
    private final IntUnaryOperator cost = this::cost;
    private final int[] around = new int[4];

    /** The vectors that the cell at hand has tried, with their errors: neighbours and descents often try the same. */
    private final int[] tried = new int[64];

    private final int[] triedErrors = new int[tried.length];
    private int triedCount;

    /** The offset at which the window holds the first picture. */
    private int windowAt;

    private int neighbours;
    private int cell;
    private int x;
    private int y;
    private int lowest;

    CellSearch(Pyramid from, Pyramid to, int level, int lead, int span) {
        this.from = from;
        this.lead = lead;
        this.span = span;
        first = from.level(level);
        second = to.level(level);
        halfSamples = level == 0 ? to.halfSamples() : null;
        columns = first.width() / CELL;
        rows = first.height() / CELL;
        vectors = new int[columns * rows];
        errors = new int[vectors.length];
    }

    /** Tries every vector within a reach in samples of this level. */
    void searchAll(int reachX, int reachY) {
        int across = Math.min(reachX, first.width());
        int down = Math.min(reachY, first.height() / 2);
        for (int i = 0; i < vectors.length; i++) {
            moveTo(i);
            lowest = Integer.MAX_VALUE;
            for (int dy = -down; dy <= down; dy++) {
                for (int dx = -across; dx <= across; dx++) {
                    int error = matcher.sadWhole(second, dx, dy);
                    int value = error + SIDE * (Math.abs(dx) + Math.abs(dy));
                    if (value < lowest) {
                        lowest = value;
                        vectors[i] = Mv.of(4 * dx, 4 * dy);
                        errors[i] = error;
                    }
                }
            }
        }
        relax();
    }

    /** Starts each cell from its neighbours, the seeds and the coarser level. */
    void refine(CellSearch coarser, List<IntBinaryOperator> seeds) {
        for (int i = 0; i < vectors.length; i++) {
            moveTo(i);
            offerNeighbours(2);
            offerSeeds(seeds);
            for (int k = 0; k < 9 && (k == 0 || lowest > POOR); k++) {
                offer(Mv.scale(
                        coarser.vector(x / 2 + CELL * ((k + 1) % 3 - 1), y / 2 + CELL * ((k / 3 + 1) % 3 - 1)), 2, 1));
            }
            descend(4);
        }
        relax();
    }

    /** Takes over a field, and improves the chosen cells from their neighbours and the seeds. */
    void revise(VectorField field, IntPredicate chosen, List<IntBinaryOperator> seeds) {
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = field.vector(i, 1);
            errors[i] = Math.round(SIDE * SIDE * field.errorAt(field.left(i), field.top(i)));
        }
        for (int i = 0; i < vectors.length; i++) {
            if (chosen.test(i)) {
                moveTo(i);
                offerNeighbours(4);
                offerSeeds(seeds);
                descend(2);
            }
        }
    }

    private void offerSeeds(List<IntBinaryOperator> seeds) {
        for (IntBinaryOperator seed : seeds) {
            offer(seed.applyAsInt(x + CELL / 2, y + CELL / 2));
        }
    }

    /** Lets good vectors spread backwards too. */
    private void relax() {
        for (int i = vectors.length - 1; i >= 0; i--) {
            moveTo(i);
            remember(vectors[i], errors[i]);
            offerNeighbours(4);
            descend(1);
        }
    }

    VectorField field() {
        VectorField field = new VectorField(columns, rows, CELL, 0);
        for (int i = 0; i < vectors.length; i++) {
            field.set(i, Mv.x(vectors[i]), Mv.y(vectors[i]));
            field.setError(i, errors[i] / (float) (SIDE * SIDE));
        }
        return field;
    }

    private int vector(int atX, int atY) {
        return vectors[
                Math.max(0, Math.min(rows - 1, atY >> 3)) * columns + Math.max(0, Math.min(columns - 1, atX >> 3))];
    }

    private void moveTo(int index) {
        cell = index;
        x = CELL * (cell % columns);
        y = CELL * (cell / columns);
        triedCount = 0;
        windowAt = VectorField.NONE;
        matcher.target(first, x + (CELL - SIDE) / 2, y + (CELL - SIDE) / 2, SIDE, SIDE);
    }

    /** Those to the left and above, and then the other two. */
    private void offerNeighbours(int count) {
        neighbours = count;
        around[0] = vector(x - CELL, y);
        around[1] = vector(x, y - CELL);
        around[2] = vector(x + CELL, y);
        around[3] = vector(x, y + CELL);
        lowest = cost(vectors[cell]);
        for (int i = 0; i < count; i++) {
            offer(around[i]);
        }
    }

    private void offer(int mv) {
        int value = mv == VectorField.NONE || mv == vectors[cell] ? lowest : cost(mv);
        vectors[cell] = value < lowest ? mv : vectors[cell];
        lowest = Math.min(lowest, value);
    }

    private void descend(int firstStep) {
        vectors[cell] = halfSamples == null
                ? Descent.between(vectors[cell], 4, 4, cost)
                : Descent.from(vectors[cell], firstStep, cost);
        errors[cell] = error(vectors[cell]);
    }

    private int cost(int mv) {
        int roughness = 0;
        for (int i = 0; i < neighbours; i++) {
            roughness += Math.min(MOST_DIFFERENCE, Mv.distance(mv, around[i]));
        }
        return error(mv) + SMOOTHNESS * roughness / neighbours;
    }

    private int error(int mv) {
        for (int i = 0; i < triedCount; i++) {
            if (tried[i] == mv) {
                return triedErrors[i];
            }
        }
        return remember(mv, match(mv));
    }

    private int remember(int mv, int error) {
        if (triedCount < tried.length) {
            tried[triedCount] = mv;
            triedErrors[triedCount++] = error;
        }
        return error;
    }

    private int match(int mv) {
        if (halfSamples == null || lead == 0 && ((Mv.x(mv) | Mv.y(mv)) & 3) == 0) {
            return matcher.sadWhole(second, Mv.x(mv) >> 2, Mv.y(mv) >> 2);
        }
        int back = lead == 0 ? Mv.ZERO : Mv.scale(mv, -lead, span);
        int qx = 4 * x + 2 * (CELL - SIDE) + Mv.x(back);
        int qy = 4 * y + 2 * (CELL - SIDE) + Mv.y(back);
        if (lead != 0 && back != windowAt) {
            from.halfSamples().luma(qx, qy, SIDE, SIDE, window.samples(), 0, SIDE);
            matcher.target(window, 0, 0, SIDE, SIDE);
            windowAt = back;
        }
        halfSamples.luma(qx + Mv.x(mv), qy + Mv.y(mv), SIDE, SIDE, other, 0, SIDE);
        return matcher.sad(other, 0, SIDE);
    }
}
