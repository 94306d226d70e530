package org.mvconceal.workbench.external;

import org.mvconceal.sequences.Plane;

/**
 * A picture's luma as one number for each of a few thousand 8x8 blocks: the sum of its samples with fixed random signs.
 * Two decoders give equal numbers wherever no loss has reached, and close ones where it has left little error.
 */
final class BlockSketch {
    private static final int SIDE = 8;
    private static final int MOST_BLOCKS = 2048;
    private static final long SIGNS = 0x9E37_79B9_7F4A_7C15L;
    private static final float[] LOGARITHMS = new float[2 * SIDE * SIDE * 255 + 1];

    static {
        for (int i = 0; i < LOGARITHMS.length; i++) {
            LOGARITHMS[i] = (float) StrictMath.log1p(i);
        }
    }

    private final short[] sums;
    private final short[] means;

    BlockSketch(Plane luma) {
        int width = Math.min(SIDE, luma.width());
        int height = Math.min(SIDE, luma.height());
        int columns = luma.width() / width;
        int blocks = columns * (luma.height() / height);
        sums = new short[Math.min(blocks, MOST_BLOCKS)];
        means = new short[sums.length];
        for (int i = 0; i < sums.length; i++) {
            int block = (int) ((long) i * blocks / sums.length);
            int signed = 0;
            int plain = 0;
            for (int at = 0; at < width * height; at++) {
                int sample = luma.get(block % columns * width + at % width, block / columns * height + at / width);
                signed += (SIGNS >>> at & 1) == 0 ? sample : -sample;
                plain += sample;
            }
            sums[i] = (short) signed;
            means[i] = (short) (plain / (width * height));
        }
    }

    /**
     * The mean logarithm of the blocks' differences, in which a few ruined blocks count for little; 0 for equal ones.
     */
    double distance(BlockSketch other) {
        float total = 0;
        for (int i = 0; i < sums.length; i++) {
            total += LOGARITHMS[Math.abs(sums[i] - other.sums[i])];
        }
        return total / (double) sums.length;
    }

    /**
     * Whether this plainly shows the other's scene: its brightness fits better than the other's own, shuffled, does.
     */
    boolean resembles(BlockSketch other) {
        long error = 0;
        long shuffled = 0;
        for (int i = 0; i < means.length; i++) {
            error += Math.abs(means[i] - other.means[i]);
            shuffled += Math.abs(other.means[(i + means.length / 3) % means.length] - other.means[i]);
        }
        return error <= shuffled / 3 + means.length;
    }
}
