package org.mvconceal.concealment.views;

import java.util.Arrays;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.Plane;

/**
 * Where each 8x8 block of one picture lies in another, found coarse to fine with a window of 16x16. A vector pays for
 * differing from its neighbours', so the field follows the scene where the picture is flat.
 */
final class Matches {
    static final int BLOCK = 8;
    private static final int WINDOW = 16;
    /** The cost of a quarter sample of difference from one neighbour, and the most quarter samples that count. */
    private static final int STIFFNESS = 4;

    private static final int MOST_STRAIN = 32;

    private final Plane picture;
    private final Plane reference;
    private final HalfSamplePlanes halfSamples;
    private final int columns;
    private final int rows;
    private final int[] vectors;
    private final int[] errors;
    private final BlockMatcher matcher = new BlockMatcher();
    private int bestCost;

    private Matches(Pyramid from, Pyramid to, int level) {
        picture = from.level(level);
        reference = to.level(level);
        halfSamples = to.halfSamples();
        columns = (picture.width() + BLOCK - 1) / BLOCK;
        rows = (picture.height() + BLOCK - 1) / BLOCK;
        vectors = new int[columns * rows];
        errors = new int[vectors.length];
    }

    /** The coarsest level is searched in full, to a reach in samples of the picture. */
    static Matches find(Pyramid from, Pyramid to, int reach) {
        int top = from.depth() - 1;
        Matches matches = new Matches(from, to, top);
        matches.searchAll(Math.max(1, reach >> top));
        matches.relax();
        for (int level = top - 1; level >= 0; level--) {
            Matches finer = new Matches(from, to, level);
            finer.inherit(matches);
            finer.relax();
            matches = finer;
        }
        for (int block = 0; block < matches.vectors.length; block++) {
            matches.start(block);
            matches.step(block, 2);
            matches.step(block, 1);
        }
        return matches;
    }

    /** The vector of the block that holds a sample, or of the nearest block. */
    int vector(int x, int y) {
        return vectors[blockAt(x / BLOCK, y / BLOCK)];
    }

    /** The mean absolute difference that this vector leaves. */
    float error(int x, int y) {
        return errors[blockAt(x / BLOCK, y / BLOCK)] / (float) (WINDOW * WINDOW);
    }

    private int blockAt(int column, int row) {
        return Math.max(0, Math.min(rows - 1, row)) * columns + Math.max(0, Math.min(columns - 1, column));
    }

    private void searchAll(int reach) {
        int reachY = Math.min(reach, picture.height() / 2);
        for (int block = 0; block < vectors.length; block++) {
            aim(block);
            int least = Integer.MAX_VALUE;
            for (int dy = -reachY; dy <= reachY; dy++) {
                for (int dx = -reach; dx <= reach; dx++) {
                    int cost = matcher.sadWhole(reference, dx, dy) + 4 * STIFFNESS * (Math.abs(dx) + Math.abs(dy));
                    if (cost < least) {
                        least = cost;
                        vectors[block] = Mv.of(4 * dx, 4 * dy);
                    }
                }
            }
        }
    }

    private void inherit(Matches coarser) {
        Arrays.setAll(vectors, block -> coarser.doubled(block % columns / 2, block / columns / 2));
        for (int block = 0; block < vectors.length; block++) {
            start(block);
            for (int i = 0; i < 9; i++) {
                test(block, coarser.doubled(block % columns / 2 + i % 3 - 1, block / columns / 2 + i / 3 - 1));
            }
            step(block, 4);
        }
    }

    private int doubled(int column, int row) {
        return Mv.scale(vectors[blockAt(column, row)], 2, 1);
    }

    /** Lets good vectors spread, in one pass from the last block and one from the first. */
    private void relax() {
        for (int i = -vectors.length; i < vectors.length; i++) {
            int block = i < 0 ? -i - 1 : i;
            start(block);
            int before = vectors[block];
            for (int side = 1; side < 9; side += 2) {
                test(block, neighbour(block, side));
            }
            if (i < 0 || vectors[block] != before) {
                step(block, 4);
            }
        }
    }

    /** One of the 3x3 vectors around a block, in raster order. */
    private int neighbour(int block, int place) {
        return vectors[blockAt(block % columns + place % 3 - 1, block / columns + place / 3 - 1)];
    }

    private void aim(int block) {
        int x = Math.min(picture.width() - WINDOW, BLOCK * (block % columns) - (WINDOW - BLOCK) / 2);
        int y = Math.min(picture.height() - WINDOW, BLOCK * (block / columns) - (WINDOW - BLOCK) / 2);
        matcher.target(picture, Math.max(0, x), Math.max(0, y), WINDOW, WINDOW);
    }

    private void start(int block) {
        aim(block);
        errors[block] = difference(vectors[block]);
        bestCost = errors[block] + strain(block, vectors[block]);
    }

    private void step(int block, int quarters) {
        int centre = vectors[block];
        for (int i = 0; i < 9; i++) {
            if (i != 4) {
                test(block, Mv.add(centre, Mv.of(quarters * (i % 3 - 1), quarters * (i / 3 - 1))));
            }
        }
    }

    private void test(int block, int mv) {
        if (mv == vectors[block]) {
            return;
        }
        int error = difference(mv);
        int cost = error >= bestCost ? error : error + strain(block, mv);
        if (cost < bestCost) {
            bestCost = cost;
            vectors[block] = mv;
            errors[block] = error;
        }
    }

    /** Only the finest level has vectors between samples. */
    private int difference(int mv) {
        boolean whole = ((Mv.x(mv) | Mv.y(mv)) & 3) == 0;
        return whole ? matcher.sadWhole(reference, Mv.x(mv) >> 2, Mv.y(mv) >> 2) : matcher.sad(halfSamples, mv);
    }

    private int strain(int block, int mv) {
        int sum = 0;
        for (int side = 1; side < 9; side += 2) {
            sum += Math.min(MOST_STRAIN, Mv.distance(mv, neighbour(block, side)));
        }
        return STIFFNESS * sum;
    }
}
