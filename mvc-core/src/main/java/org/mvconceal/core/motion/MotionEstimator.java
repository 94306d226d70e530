package org.mvconceal.core.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;

/**
 * Finds a smooth field of vectors from one picture to another, of motion or of disparity: one for each 8x8 cell, to a
 * quarter sample, by matching 16x16 windows from coarse to fine.
 */
public final class MotionEstimator {
    private static final int SMALLEST_WIDTH = 40;
    private static final int SMALLEST_HEIGHT = 16;

    private final List<IntBinaryOperator> seeds = new ArrayList<>();
    private int reachX = 32;
    private int reachY = 24;
    private int lead;
    private int span = 1;

    /** How far the coarsest level is searched, in luma samples; 32 and 24 by default. Vectors may end up longer. */
    public MotionEstimator reach(int x, int y) {
        reachX = x;
        reachY = y;
        return this;
    }

    /** Adds vectors to try, by luma position. Where there is none, give {@link VectorField#NONE}. */
    public MotionEstimator seed(IntBinaryOperator vectors) {
        seeds.add(vectors);
        return this;
    }

    /**
     * Lays the cells a fraction of the way from the first picture to the second, and not on the first. Both ends of a
     * vector then move, as interpolation needs; the fraction may be negative.
     */
    public MotionEstimator cellsAt(int numerator, int denominator) {
        lead = numerator;
        span = denominator;
        return this;
    }

    /** The pictures have one size. Every cell of the result is known, and has the error of its match. */
    public VectorField estimate(Pyramid from, Pyramid to) {
        int top = 1;
        while (from.level(0).width() >> top + 1 >= SMALLEST_WIDTH
                && from.level(0).height() >> top + 1 >= SMALLEST_HEIGHT) {
            top++;
        }
        CellSearch search = new CellSearch(from, to, top, 0, 1);
        search.searchAll(Math.max(1, reachX >> top), Math.max(1, reachY >> top));
        for (int level = top - 1; level >= 0; level--) {
            CellSearch coarser = search;
            search = new CellSearch(from, to, level, level == 0 ? lead : 0, span);
            search.refine(coarser, level == 0 ? seeds : List.of());
        }
        return search.field();
    }

    /** An estimated field after the pictures have changed a little: a quick, local search in the chosen cells. */
    public VectorField revise(VectorField field, IntPredicate cells, Pyramid from, Pyramid to) {
        CellSearch search = new CellSearch(from, to, 0, lead, span);
        search.revise(field, cells, seeds);
        return search.field();
    }
}
