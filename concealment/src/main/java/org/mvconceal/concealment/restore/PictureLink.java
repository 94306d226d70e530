package org.mvconceal.concealment.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.mvconceal.core.kernel.Mv;

/**
 * Evidence of error: pairs of 8x8 blocks that should look alike, with a weight for each 4x4 cell. The weight is the
 * inverse of the squared difference to expect, so a pair that shows different things counts for little.
 */
abstract class PictureLink {
    /**
     * The squared difference to expect: this much, and multiples of the median over the link, of the squared texture
     * and of the difference as it stands.
     */
    private static final float NOISE = 20;

    private static final float OF_TYPICAL = 2;

    private static final float OF_TEXTURE = 0.08f;
    private static final float OF_DIFFERENCE = 0.3f;

    /**
     * And of the error variance that both blocks have. A slightly wrong vector would otherwise be taken to show all of
     * it.
     */
    private static final float OF_SHARED = 0.15f;

    /** A pair with less error variance than this, summed over its eight cells, has nothing to tell. */
    private static final float LEAST_VARIANCE = 4;

    /** Gives the differences of a pair's corrected samples in one plane, in rows of eight. */
    interface Differences {
        void of(Prediction first, Prediction second, float[] out);
    }

    private final float trust;

    /** The two blocks of each pair, with the weights 1 and -1. */
    private final List<Prediction> blocks = new ArrayList<>();

    private final float[] difference = new float[64];
    private float[] weights = {};

    PictureLink(float trust) {
        this.trust = trust;
    }

    /** The pictures that it compares. */
    abstract List<WindowPicture> pictures();

    abstract Differences differences(int component);

    /** The weight of one of a pair's cells, given the part of the squared difference to expect that all links have. */
    float weight(Prediction first, Prediction second, int cell, float expected) {
        return 1 / expected;
    }

    final void clear() {
        blocks.clear();
    }

    final void forEachPair(BiConsumer<Prediction, Prediction> action) {
        for (int i = 0; i < blocks.size(); i += 2) {
            action.accept(blocks.get(i), blocks.get(i + 1));
        }
    }

    /** Returns whether the pair was worth adding. */
    final boolean add(Prediction first, Prediction second) {
        float variance = 0;
        for (int i = 0; i < 4; i++) {
            variance += first.variance(4 * (i & 1), 2 * (i & 2)) + second.variance(4 * (i & 1), 2 * (i & 2));
        }
        return variance > LEAST_VARIANCE && Collections.addAll(blocks, first, second);
    }

    /**
     * Adds the derivatives of the weighted differences to the pictures' gradients. Luma comes first, and sets the
     * weights.
     */
    final void addGradient(int component) {
        BlockShift shift = new BlockShift(component);
        Differences differences = differences(component);
        float[] all = new float[32 * blocks.size()];
        for (int i = 0; i < blocks.size(); i += 2) {
            differences.of(blocks.get(i), blocks.get(i + 1), difference);
            System.arraycopy(difference, 0, all, 32 * i, 64);
        }
        if (component == 0) {
            weigh(all);
        }
        for (int i = 0; i < blocks.size(); i += 2) {
            System.arraycopy(all, 32 * i, difference, 0, 64);
            carryBack(shift, component, i);
        }
    }

    private void weigh(float[] differences) {
        float[] squares = new float[2 * blocks.size()];
        float[] means = new float[blocks.size() / 2];
        for (int i = 0; i < differences.length; i++) {
            squares[(i >> 5) * 2 + (i >> 2 & 1)] += differences[i] * differences[i] / 16;
        }
        for (int i = 0; i < squares.length; i++) {
            means[i / 4] += squares[i] / 4;
        }
        float[] sorted = means.clone();
        Arrays.sort(sorted);
        weights = new float[squares.length];
        for (int i = 0; i < blocks.size(); i += 2) {
            weighPair(i, squares, means[i / 2], NOISE + OF_TYPICAL * sorted[sorted.length / 2]);
        }
    }

    private void weighPair(int pair, float[] squares, float mean, float noise) {
        Prediction first = blocks.get(pair);
        for (int cell = 0; cell < 4; cell++) {
            float texture = first.reference()
                    .texture(
                            first.x() + (Mv.x(first.mv()) >> 2) + 4 * (cell & 1),
                            first.y() + (Mv.y(first.mv()) >> 2) + 2 * (cell & 2));
            float expected = noise
                    + OF_TEXTURE * texture * texture
                    + OF_DIFFERENCE * (0.7f * squares[2 * pair + cell] + 0.3f * mean)
                    + OF_SHARED
                            * Math.min(
                                    first.variance(4 * (cell & 1), 2 * (cell & 2)),
                                    blocks.get(pair + 1).variance(4 * (cell & 1), 2 * (cell & 2)));
            weights[2 * pair + cell] = trust * weight(first, blocks.get(pair + 1), cell, expected);
        }
    }

    /** The same for the differences of the pictures' errors alone: a product with the second derivative. */
    final void addCurvature(int component) {
        BlockShift shift = new BlockShift(component);
        for (int i = 0; i < blocks.size(); i += 2) {
            Arrays.fill(difference, 0);
            blocks.get(i).forward(shift, component, difference, 0, 8);
            blocks.get(i + 1).forward(shift, component, difference, 0, 8);
            carryBack(shift, component, i);
        }
    }

    private void carryBack(BlockShift shift, int component, int pair) {
        int half = component == 0 ? 4 : 2;
        for (int row = 0; row < 2 * half; row++) {
            float left = weights[2 * pair + (row < half ? 0 : 2)];
            float right = weights[2 * pair + (row < half ? 1 : 3)];
            for (int i = 8 * row; i < 8 * row + half; i++) {
                difference[i] *= left;
                difference[i + half] *= right;
            }
        }
        blocks.get(pair).adjoint(shift, component, difference, 0, 8);
        blocks.get(pair + 1).adjoint(shift, component, difference, 0, 8);
    }
}
