package org.mvconceal.core.internal.coding;

import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.Plane;

/**
 * A picture's luma at a half, a quarter and an eighth of its size, for finding motion and disparity that lie far from
 * any predicted vector. Blocks have 8x8 samples at every level, so at the first one they are macroblocks.
 */
public final class Pyramid {
    private static final int LEVELS = 3;
    private static final int BLOCK = 8;
    private static final int MARGIN = 2 * BLOCK;

    private final Plane[] planes = new Plane[LEVELS];

    /** The plane is a whole number of macroblocks. */
    public Pyramid(Plane luma) {
        for (int level = 0; level < LEVELS; level++) {
            planes[level] = halved(level == 0 ? luma : planes[level - 1]);
        }
    }

    /** Rounds the size up to whole blocks; what that adds comes from the finer plane's margin. */
    private static Plane halved(Plane fine) {
        Plane coarse = new Plane(fine.width() / 2 + BLOCK - 1 & -BLOCK, fine.height() / 2 + BLOCK - 1 & -BLOCK, MARGIN);
        byte[] from = fine.samples();
        byte[] to = coarse.samples();
        for (int y = 0; y < coarse.height(); y++) {
            int upper = fine.index(0, 2 * y);
            int lower = upper + fine.stride();
            for (int at = coarse.index(0, y), end = at + coarse.width(); at < end; at++, upper += 2, lower += 2) {
                int sum = (from[upper] & 255) + (from[upper + 1] & 255) + (from[lower] & 255) + (from[lower + 1] & 255);
                to[at] = (byte) (sum + 2 >> 2);
            }
        }
        coarse.extendEdges();
        return coarse;
    }

    /** For each macroblock, a vector into the reference; it reaches {@code range} luma samples, half of it in y. */
    int[] match(Pyramid reference, int range) {
        int[] vectors = new int[0];
        for (int level = LEVELS - 1; level >= 0; level--) {
            vectors =
                    new LevelSearch(level, reference.planes[level], range + (2 << level) - 1 >> level + 1).run(vectors);
        }
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = Mv.scale(vectors[i], 8, 1);
        }
        return vectors;
    }

    /** Exhaustive at the coarsest level; below, from the parents' and neighbours' vectors. They count whole samples. */
    private final class LevelSearch {
        private final BlockMatcher matcher = new BlockMatcher();
        private final int level;
        private final Plane reference;
        private final int range;
        private int best;
        private int least;

        LevelSearch(int level, Plane reference, int range) {
            this.level = level;
            this.reference = reference;
            this.range = range;
        }

        int[] run(int[] parents) {
            int columns = reference.width() / BLOCK;
            int[] vectors = new int[columns * (reference.height() / BLOCK)];
            for (int i = 0; i < vectors.length; i++) {
                int column = i % columns;
                int row = i / columns;
                matcher.target(planes[level], BLOCK * column, BLOCK * row, BLOCK, BLOCK);
                least = Integer.MAX_VALUE;
                tryAt(0, 0);
                if (level == LEVELS - 1) {
                    around(Math.min(range, reference.width()), Math.min(range / 2 + 1, reference.height()));
                } else {
                    inherit(parents, column, row);
                    consider(vectors[Math.max(0, i - 1)]);
                    consider(vectors[Math.max(0, i - columns)]);
                    around(1, 1);
                }
                vectors[i] = best;
            }
            return vectors;
        }

        /** Tries the block's parent and the three parents nearest to it. */
        private void inherit(int[] parents, int column, int row) {
            int columns = planes[level + 1].width() / BLOCK;
            int rows = parents.length / columns;
            for (int i = 0; i < 4; i++) {
                int x = Math.max(0, Math.min(columns - 1, (column - 1 >> 1) + (i & 1)));
                int y = Math.max(0, Math.min(rows - 1, (row - 1 >> 1) + (i >> 1)));
                int parent = parents[y * columns + x];
                tryAt(2 * Mv.x(parent), 2 * Mv.y(parent));
            }
        }

        private void consider(int mv) {
            tryAt(Mv.x(mv), Mv.y(mv));
        }

        private void around(int reachX, int reachY) {
            int centre = best;
            for (int dy = -reachY; dy <= reachY; dy++) {
                for (int dx = -reachX; dx <= reachX; dx++) {
                    tryAt(Mv.x(centre) + dx, Mv.y(centre) + dy);
                }
            }
        }

        private void tryAt(int dx, int dy) {
            if (Mv.of(dx, dy) != best || least == Integer.MAX_VALUE) {
                int cost = matcher.sadWhole(reference, dx, dy) + Math.abs(dx) + Math.abs(dy);
                if (cost < least) {
                    least = cost;
                    best = Mv.of(dx, dy);
                }
            }
        }
    }
}
