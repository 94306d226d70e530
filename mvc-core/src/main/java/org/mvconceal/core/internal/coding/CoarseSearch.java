package org.mvconceal.core.internal.coding;

import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.sequences.Plane;

/**
 * Finds motion and disparity that lie far from any predicted vector, at an eighth, a quarter and a half of the size.
 * Blocks have 8x8 samples at every level, so at the last one they are macroblocks.
 */
final class CoarseSearch {
    private static final int LEVELS = 3;
    private static final int BLOCK = 8;

    private final Pyramid picture;

    CoarseSearch(Pyramid picture) {
        this.picture = picture;
    }

    /** For each macroblock, a vector into the reference; it reaches {@code range} luma samples, half of it in y. */
    int[] match(Pyramid reference, int range) {
        int[] vectors = new int[0];
        for (int level = LEVELS - 1; level >= 0; level--) {
            vectors = new LevelSearch(level, reference.level(level + 1), range + (2 << level) - 1 >> level + 1)
                    .run(vectors);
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
                matcher.target(picture.level(level + 1), BLOCK * column, BLOCK * row, BLOCK, BLOCK);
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
            int columns = picture.level(level + 2).width() / BLOCK;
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
