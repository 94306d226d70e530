package org.mvconceal.concealment.fusion;

import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;

/**
 * A smooth field of vectors from one decoded picture to another, one for each 8x8 cell, by block matching. The cells
 * may lie at another instant than the first picture, and then both ends of a vector move.
 */
final class Flow {
    private static final int SIDE = 16;
    /** What a quarter sample of difference from the neighbours' vectors costs, in absolute differences. */
    private static final int SMOOTHNESS = 24;
    /** A match worse than this is worth a search that reaches far. */
    private static final int POOR = 5 * SIDE * SIDE;

    private final Source from;
    private final Source to;
    private final int lead;
    private final int columns;
    private final int rows;
    private final int[] vectors;
    private final int[] errors;
    private final Plane window = new Plane(SIDE, SIDE);
    private final byte[] other = new byte[SIDE * SIDE + 32];
    private final BlockMatcher matcher = new BlockMatcher().target(window, 0, 0, SIDE, SIDE);
    private final IntUnaryOperator cost = this::cost;
    private final int[] around = new int[4];
    /** The vectors that the cell at hand has tried, with their errors: neighbours and descents often try the same. */
    private final int[] tried = new int[64];

    private final int[] triedErrors = new int[tried.length];
    private int triedCount;

    /** The offset at which the window holds the first picture. */
    private int windowAt;

    private int neighbours;
    private int x;
    private int y;

    /**
     * @param to its span is its time from the first picture
     * @param lead the time from the first picture to the cells
     * @param seeds fields to try, by luma position; they may have {@link Trajectory#NONE}
     */
    Flow(DecodedPicture from, Source to, int lead, List<IntBinaryOperator> seeds) {
        this.from = new Source(from, 0, Optional.empty());
        this.to = to;
        this.lead = lead;
        columns = 2 * from.widthMbs();
        rows = 2 * from.heightMbs();
        vectors = new int[columns * rows];
        errors = new int[vectors.length];
        for (int cell = 0; cell < vectors.length; cell++) {
            improve(cell, seeds, true);
        }
        for (int cell = vectors.length - 1; cell >= 0; cell--) {
            improve(cell, List.of(), false);
        }
    }

    /** Between two pictures of one view, with the cells on the first. */
    static Flow between(DecodedPicture from, DecodedPicture to, IntBinaryOperator seed) {
        return new Flow(from, Source.seenFrom(from, to), 0, List.of(seed));
    }

    int vector(int atX, int atY) {
        return vectors[cellAt(atX, atY)];
    }

    /** The mean absolute difference of the match. */
    float error(int atX, int atY) {
        return errors[cellAt(atX, atY)] / (float) (SIDE * SIDE);
    }

    private int cellAt(int atX, int atY) {
        return Math.max(0, Math.min(rows - 1, atY >> 3)) * columns + Math.max(0, Math.min(columns - 1, atX >> 3));
    }

    private void improve(int cell, List<IntBinaryOperator> seeds, boolean first) {
        x = 8 * (cell % columns);
        y = 8 * (cell / columns);
        windowAt = Trajectory.NONE;
        tried[0] = vectors[cell];
        triedErrors[0] = errors[cell];
        triedCount = first ? 0 : 1;
        neighbours = first ? 2 : 4;
        around[0] = vector(x - 8, y);
        around[1] = vector(x, y - 8);
        around[2] = vector(x + 8, y);
        around[3] = vector(x, y + 8);
        int lowest = cost(vectors[cell]);
        for (int i = 0; i < neighbours; i++) {
            lowest = offer(cell, around[i], lowest);
        }
        for (IntBinaryOperator seed : seeds) {
            lowest = offer(cell, seed.applyAsInt(x + 4, y + 4), lowest);
        }
        if (first && (x | y) % 16 == 0 && lowest > POOR) {
            offer(cell, from.coarse().search(x, y, to), lowest);
        }
        vectors[cell] = Descent.from(vectors[cell], first ? 4 : 1, cost);
        errors[cell] = error(vectors[cell]);
    }

    private int offer(int cell, int mv, int lowest) {
        int value = mv == Trajectory.NONE || mv == vectors[cell] ? lowest : cost(mv);
        vectors[cell] = value < lowest ? mv : vectors[cell];
        return Math.min(lowest, value);
    }

    private int cost(int mv) {
        int roughness = 0;
        for (int i = 0; i < neighbours; i++) {
            roughness += Math.min(16, Mv.distance(mv, around[i]));
        }
        return error(mv) + SMOOTHNESS * roughness / neighbours;
    }

    private int error(int mv) {
        for (int i = 0; i < triedCount; i++) {
            if (tried[i] == mv) {
                return triedErrors[i];
            }
        }
        int error = match(mv);
        if (triedCount < tried.length) {
            tried[triedCount] = mv;
            triedErrors[triedCount++] = error;
        }
        return error;
    }

    private int match(int mv) {
        int back = lead == 0 ? Mv.ZERO : Mv.scale(mv, -lead, to.span);
        int qx = 4 * (x + 4 - SIDE / 2) + Mv.x(back);
        int qy = 4 * (y + 4 - SIDE / 2) + Mv.y(back);
        if (back != windowAt) {
            from.planes().luma(qx, qy, SIDE, SIDE, window.samples(), 0, SIDE);
            windowAt = back;
        }
        to.planes().luma(qx + Mv.x(mv), qy + Mv.y(mv), SIDE, SIDE, other, 0, SIDE);
        return matcher.sad(other, 0, SIDE);
    }
}
