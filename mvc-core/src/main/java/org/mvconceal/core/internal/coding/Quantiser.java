package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.internal.writer.BinCosts;
import org.mvconceal.core.internal.writer.BitWriter;
import org.mvconceal.core.internal.writer.ScanOrder;

/**
 * Rate-distortion optimised quantisation of one kind of block at one QP. Each coefficient, from the last to the first,
 * takes the cheaper of its nearest level and the one below; then the block ends where that is cheapest.
 */
final class Quantiser {
    /** What CAVLC can write in every profile. */
    private static final int MAX_CAVLC_LEVEL = 2063;
    /** In steps; a smaller coefficient never repays its bits. */
    private static final float SMALLEST = 0.56f;

    /** The squared lengths of the basis vectors, by frequency modulo 4. */
    private static final double[] FORWARD_4 = {4, 10, 4, 10};

    private static final double[] INVERSE_4 = {4, 2.5, 4, 2.5};
    private static final double[] BOTH_8 = {8, 289 / 32.0, 5, 289 / 32.0};

    final BlockKind kind;
    /** The square of the step, as an error of samples. */
    final float squaredStep;

    /** By how much the last block's levels lower the squared error. */
    float gain;
    /** What they change in squared error plus weighted bits, flags included: negative if there are levels. */
    float balance;

    private final byte[] states;
    private final byte[] positions;
    private final short[] significant;
    private final short[] ending;
    /** By scan index: steps per unit of the forward transform. */
    private final float[] scales;

    private final int[] thresholds;
    private final int maxLevel;
    /** Squared steps per unit of cost. */
    private final float price;

    private final int[] indices = new int[64];
    private final int[] levels = new int[64];
    private final float[] gains = new float[64];
    private final float[] balances = new float[64];

    Quantiser(BlockKind kind, int qp, float lambda, byte[] states, boolean cabac) {
        this.kind = kind;
        this.states = states;
        positions = ScanOrder.of(kind).positions;
        significant = ScanOrder.of(kind).significantContexts;
        ending = ScanOrder.of(kind).lastContexts;
        maxLevel = cabac ? Short.MAX_VALUE : MAX_CAVLC_LEVEL;
        scales = new float[kind.size];
        thresholds = new int[kind.size];
        boolean large = kind == BlockKind.LUMA_8X8;
        int dcGain = kind == BlockKind.LUMA_DC ? 4 : kind == BlockKind.CHROMA_DC ? 2 : 1;
        int[] levelScales = large ? LevelScales.FLAT.of8x8(true, qp) : LevelScales.FLAT.of4x4(true, 0, qp);
        double squares = 0;
        for (int i = 0; i < kind.size; i++) {
            int at = dcGain > 1 ? 0 : positions[i];
            int row = at >> (large ? 3 : 2) & 3;
            double[] forward = large ? BOTH_8 : FORWARD_4;
            double[] inverse = large ? BOTH_8 : INVERSE_4;
            double step =
                    (levelScales[at] << qp / 6) * Math.sqrt(inverse[row] * inverse[at & 3]) / (large ? 4096 : 1024);
            scales[i] = (float) (1 / (step * dcGain * Math.sqrt(forward[row] * forward[at & 3])));
            thresholds[i] = (int) (SMALLEST / scales[i]);
            squares += step * step;
        }
        squaredStep = (float) (squares / kind.size);
        price = lambda / BinCosts.BIT / squaredStep;
    }

    /**
     * Writes the levels of a transformed block, packed as in {@link Macroblock}, and returns their number.
     *
     * @param codedCost what it costs more to say that the block has levels than that it has none
     */
    int quantise(int[] coefficients, int codedCost, int[] out, int at) {
        int count = 0;
        for (int i = 0; i < thresholds.length; i++) {
            indices[count] = i;
            count += thresholds[i] - Math.abs(coefficients[positions[i]]) >>> 31;
        }
        gain = 0;
        balance = 0;
        if (count == 0) {
            return 0;
        }
        chooseLevels(coefficients, count);
        int kept = chooseEnd(count, codedCost);
        int end = at;
        for (int k = 0; k < kept; k++) {
            if (levels[k] != 0) {
                int position = positions[indices[k]];
                out[end++] = Macroblock.level(coefficients[position] < 0 ? -levels[k] : levels[k], position);
                gain += gains[k] * squaredStep;
            }
        }
        if (end > at) {
            out[end - 1] |= Macroblock.LAST_LEVEL;
        }
        return end - at;
    }

    private void chooseLevels(int[] coefficients, int count) {
        int ones = 0;
        int larger = 0;
        for (int k = count - 1; k >= 0; k--) {
            int i = indices[k];
            float size = Math.abs(coefficients[positions[i]]) * scales[i];
            int first = states[kind.levelContext + (larger > 0 ? 0 : Math.min(4, 1 + ones))];
            int later = states[kind.levelContext + 5 + Math.min(4, larger)];
            int flags = i == kind.size - 1 ? 0 : extra(significant[i]) + BinCosts.of(states[ending[i]], 0);
            int level = Math.min(maxLevel, (int) (size + 0.5f));
            float best = price * (flags + levelCost(level, first, later)) - level * (2 * size - level);
            if (level > size) {
                int lower = level - 1;
                float other =
                        lower == 0 ? 0 : price * (flags + levelCost(lower, first, later)) - lower * (2 * size - lower);
                if (other < best) {
                    best = other;
                    level = lower;
                }
            }
            levels[k] = level;
            gains[k] = level * (2 * size - level);
            balances[k] = best;
            ones += level == 1 ? 1 : 0;
            larger += level > 1 ? 1 : 0;
        }
    }

    /** Returns how many of the candidates to keep. */
    private int chooseEnd(int count, int codedCost) {
        float best = 0;
        float sum = 0;
        int kept = 0;
        int flags = codedCost;
        for (int k = 0, next = 0; k < count; k++) {
            if (levels[k] == 0) {
                continue;
            }
            int i = indices[k];
            for (int end = Math.min(i, kind.size - 2); next <= end; next++) {
                flags += BinCosts.of(states[significant[next]], 0);
            }
            sum += balances[k];
            float total = sum + price * (flags + (i == kind.size - 1 ? 0 : extra(ending[i])));
            if (total < best) {
                best = total;
                kept = k + 1;
            }
        }
        balance = best * squaredStep;
        return kept;
    }

    /** What a one costs more than a zero in a context. */
    int extra(int context) {
        return BinCosts.of(states[context], 1) - BinCosts.of(states[context], 0);
    }

    /** coeff_abs_level_minus1 and the sign. */
    private static int levelCost(int level, int first, int later) {
        if (level == 1) {
            return BinCosts.BIT + BinCosts.of(first, 0);
        }
        int end = level < 15 ? BinCosts.of(later, 0) : BitWriter.ueLength(level - 15) * BinCosts.BIT;
        return BinCosts.BIT + BinCosts.of(first, 1) + Math.min(level - 2, 13) * BinCosts.of(later, 1) + end;
    }
}
