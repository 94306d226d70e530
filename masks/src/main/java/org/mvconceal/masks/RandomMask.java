package org.mvconceal.masks;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Loses a share of each picture's macroblocks. The count is rounded up or down at random, so the mean rate is exact.
 * With one seed, a higher rate loses all that a lower one does.
 *
 * @param fixed whether every picture gets the same mask
 */
public record RandomMask(double rate, Pattern pattern, boolean fixed) implements MaskLoss {
    private static final int SMALLEST_BLOB = 4;
    private static final int LARGEST_BLOB = 16;

    /** How the lost macroblocks lie. */
    public enum Pattern {
        /** Anywhere. */
        RANDOM,
        /** In whole rows. */
        ROWS,
        /** On one colour of a chessboard, so that each keeps its four neighbours. */
        CHECKER,
        /** In connected patches. */
        BLOBS
    }

    public RandomMask {
        Rates.check(rate);
        if (pattern == Pattern.CHECKER && rate > 0.5) {
            throw new LossException("a checker pattern loses at most 50%");
        }
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public BitSet lost(long seed, Site site, Grid grid) {
        SplitMix random = fixed ? SplitMix.keyed(seed) : SplitMix.keyed(seed, site.view(), site.frame());
        int count = random.round(rate * (pattern == Pattern.ROWS ? grid.rows() : grid.size()));
        return switch (pattern) {
            case RANDOM -> draw(upTo(grid.size()), count, random);
            case ROWS -> rows(grid, count, random);
            case CHECKER -> checker(grid, count, random);
            case BLOBS -> blobs(grid, count, random);
        };
    }

    @Override
    public BitSet lostInPairs(long seed, Site site, Grid grid) {
        return grid.macroblocksOf(lost(seed, site, grid.pairs()));
    }

    private static int[] upTo(int count) {
        int[] numbers = new int[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = i;
        }
        return numbers;
    }

    /** The first steps of a Fisher-Yates shuffle. */
    private static BitSet draw(int[] pool, int count, SplitMix random) {
        BitSet drawn = new BitSet();
        for (int i = 0; i < Math.min(count, pool.length); i++) {
            int pick = i + random.nextInt(pool.length - i);
            drawn.set(pool[pick]);
            pool[pick] = pool[i];
        }
        return drawn;
    }

    private static BitSet rows(Grid grid, int count, SplitMix random) {
        BitSet lost = new BitSet();
        draw(upTo(grid.rows()), count, random).stream()
                .forEach(row -> lost.set(row * grid.columns(), (row + 1) * grid.columns()));
        return lost;
    }

    private static BitSet checker(Grid grid, int count, SplitMix random) {
        int colour = random.nextInt(2);
        int[] squares = IntStream.range(0, grid.size())
                .filter(address -> (address % grid.columns() + address / grid.columns()) % 2 == colour)
                .toArray();
        return draw(squares, count, random);
    }

    /** Each blob is a random walk that ends when it has lost its share of fresh macroblocks. */
    private static BitSet blobs(Grid grid, int count, SplitMix random) {
        BitSet lost = new BitSet();
        int left = count;
        while (left > 0) {
            int x = random.nextInt(grid.columns());
            int y = random.nextInt(grid.rows());
            int size = Math.min(left, SMALLEST_BLOB + random.nextInt(LARGEST_BLOB - SMALLEST_BLOB + 1));
            left -= size;
            while (size > 0) {
                if (!lost.get(y * grid.columns() + x)) {
                    lost.set(y * grid.columns() + x);
                    size--;
                }
                int direction = random.nextInt(4);
                int step = direction % 2 * 2 - 1;
                if (direction < 2) {
                    x = Math.max(0, Math.min(grid.columns() - 1, x + step));
                } else {
                    y = Math.max(0, Math.min(grid.rows() - 1, y + step));
                }
            }
        }
        return lost;
    }
}
