package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.dsp.InverseTransform;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.entropy.Neighbourhood;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.internal.writer.BinCosts;
import org.mvconceal.sequences.Plane;

/**
 * Turns the difference between the source and a prediction in the frame into levels, which it appends to a choice. The
 * error that remains is worked out among the coefficients, so nothing is reconstructed.
 */
final class ResidualCoder {
    /** ctxIdxOffset of the luma and chroma parts of coded_block_pattern. */
    private static final int LUMA_PATTERN = 73;

    private static final int CHROMA_PATTERN = 77;
    /** In squared steps: a block with less error than this cannot repay the bits of a level. */
    private static final float NEGLIGIBLE = 1.2f;

    /** The squared error of the prediction alone, over the last call's blocks. */
    int predictionError;
    /** What the last block's levels change in squared error plus weighted bits. */
    float balance;

    private final CurrentMacroblock site;
    private final Neighbourhood around;
    private final Quantiser luma4x4;
    private final Quantiser luma8x8;
    private final Quantiser lumaDc;
    private final Quantiser lumaAc;
    private final Quantiser chromaDc;
    private final Quantiser chromaAc;
    private final int[] block = new int[64];
    private final int[][] dc = new int[2][16];
    private final Choice ac = new Choice();

    ResidualCoder(CurrentMacroblock site) {
        this.site = site;
        around = site.writer.around;
        int qp = site.header.qp;
        int chromaQp = LevelScales.chromaQp(qp, site.header.pps.cbQpOffset());
        luma4x4 = quantiser(BlockKind.LUMA_4X4, qp);
        luma8x8 = quantiser(BlockKind.LUMA_8X8, qp);
        lumaDc = quantiser(BlockKind.LUMA_DC, qp);
        lumaAc = quantiser(BlockKind.LUMA_AC, qp);
        chromaDc = quantiser(BlockKind.CHROMA_DC, chromaQp);
        chromaAc = quantiser(BlockKind.CHROMA_AC, chromaQp);
    }

    private Quantiser quantiser(BlockKind kind, int qp) {
        return new Quantiser(kind, qp, site.lambda, site.writer.contextStates(), site.header.pps.cabac());
    }

    /** The luma of an inter macroblock. A quadrant keeps its levels only if they also repay its bit of the pattern. */
    void interLuma(Choice choice, boolean large) {
        Macroblock mb = choice.mb;
        int pattern = 0;
        int total = 0;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int start = choice.end;
            int error = 0;
            float left = 0;
            float sum = site.weighCost(luma4x4.extra(LUMA_PATTERN + around.lumaPatternIncrement(quadrant, pattern)));
            for (int i = 4 * quadrant; i < 4 * quadrant + 4; i += large ? 4 : 1) {
                left += lumaBlock(choice, i, large);
                error += predictionError;
                sum += balance + (large ? 0 : site.weighCost(emptyCost(luma4x4, i)));
            }
            if (choice.end > start && sum < 0) {
                pattern |= 1 << quadrant;
            } else {
                choice.end = start;
                mb.codedBlocks &= ~(15 << 4 * quadrant);
                left = error;
            }
            choice.lumaError += left;
            total += error;
        }
        mb.transform8x8 = large && pattern != 0;
        predictionError = total;
    }

    /** One 4x4 or 8x8 luma block; returns the squared error that remains. */
    float lumaBlock(Choice choice, int index, boolean large) {
        Quantiser quantiser = large ? luma8x8 : luma4x4;
        predictionError = subtract(0, 4 * Blocks.column(index), 4 * Blocks.row(index), large ? 8 : 4);
        balance = 0;
        around.current.type = choice.mb.type;
        around.current.codedBlocks = choice.mb.codedBlocks;
        if (predictionError < NEGLIGIBLE * quantiser.squaredStep) {
            return predictionError;
        }
        if (large) {
            ForwardTransform.of8x8(block);
        } else {
            ForwardTransform.of4x4(block);
        }
        append(choice, quantiser, block, index);
        balance = quantiser.balance;
        return Math.max(0, predictionError - quantiser.gain);
    }

    /** The luma of an Intra_16x16 macroblock. */
    void lumaWithDc(Choice choice) {
        ac.start(site, choice.mb.type);
        int error = 0;
        float sum = 0;
        for (int i = 0; i < 16; i++) {
            error += subtract(0, 4 * Blocks.column(i), 4 * Blocks.row(i), 4);
            ForwardTransform.of4x4(block);
            dc[0][4 * Blocks.row(i) + Blocks.column(i)] = block[0];
            sum += acBlock(lumaAc, i);
        }
        InverseTransform.hadamard4x4(dc[0]);
        append(choice, lumaDc, dc[0], Macroblock.LUMA_DC);
        choice.lumaError = Math.max(0, error - lumaDc.gain - (sum < 0 ? keepAc(choice) : 0));
    }

    /** Both chroma planes, after the luma. */
    void chroma(Choice choice) {
        ac.start(site, choice.mb.type);
        around.current.type = choice.mb.type;
        int total = 0;
        int coded = 0;
        float acSum = site.weighCost(chromaAc.extra(CHROMA_PATTERN + around.chromaPatternIncrement(1)));
        for (int plane = 0; plane < 2; plane++) {
            int error = subtract(1 + plane, 0, 0, 8);
            total += error;
            if (error < NEGLIGIBLE * chromaDc.squaredStep) {
                acSum += site.weighCost(4 * emptyCost(chromaAc, Macroblock.CB_AC + 4 * plane + 3));
                continue;
            }
            coded |= 1 << plane;
            for (int i = 0; i < 4; i++) {
                subtract(1 + plane, 4 * (i & 1), 2 * (i & 2), 4);
                ForwardTransform.of4x4(block);
                dc[plane][i] = block[0];
                acSum += acBlock(chromaAc, Macroblock.CB_AC + 4 * plane + i);
            }
            InverseTransform.hadamard2x2(dc[plane], 0);
        }
        predictionError = total;
        choice.chromaError = total;
        if (coded != 0) {
            finishChroma(choice, coded, ac.mb.codedBlocks == 0 ? 0 : Math.min(0, acSum));
        }
    }

    private void finishChroma(Choice choice, int planes, float acSum) {
        int start = choice.end;
        int before = choice.mb.codedBlocks;
        float gain = 0;
        float sum = acSum + site.weighCost(chromaDc.extra(CHROMA_PATTERN + around.chromaPatternIncrement(0)));
        for (int plane = 0; plane < 2; plane++) {
            sum += site.weighCost(emptyCost(chromaDc, Macroblock.CB_DC + plane));
            if ((planes >> plane & 1) != 0) {
                append(choice, chromaDc, dc[plane], Macroblock.CB_DC + plane);
                sum += chromaDc.balance;
                gain += chromaDc.gain;
            }
        }
        if (sum < 0) {
            choice.chromaError = Math.max(0, choice.chromaError - gain - (acSum < 0 ? keepAc(choice) : 0));
        } else {
            choice.end = start;
            choice.mb.codedBlocks = before;
        }
    }

    /** Sets aside the AC levels of the transformed block, and returns their balance against sending no AC blocks. */
    private float acBlock(Quantiser quantiser, int index) {
        around.current.type = ac.mb.type;
        around.current.codedBlocks = ac.mb.codedBlocks;
        append(ac, quantiser, block, index);
        ac.lumaError -= quantiser.gain;
        return quantiser.balance + site.weighCost(emptyCost(quantiser, index));
    }

    /** Appends the levels set aside, and returns by how much they lower the error. */
    private float keepAc(Choice choice) {
        int count = ac.end - ac.mb.levelsAt;
        System.arraycopy(ac.mb.data, ac.mb.levelsAt, choice.mb.data, choice.end, count);
        choice.end += count;
        choice.mb.codedBlocks |= ac.mb.codedBlocks;
        return -ac.lumaError;
    }

    private void append(Choice choice, Quantiser quantiser, int[] coefficients, int index) {
        boolean large = quantiser == luma8x8;
        int codedCost = large ? 0 : quantiser.extra(quantiser.kind.codedContext + around.codedBlockIncrement(index));
        int count = quantiser.quantise(coefficients, codedCost, choice.mb.data, choice.end);
        choice.end += count;
        choice.mb.codedBlocks |= count == 0 ? 0 : (large ? 15 : 1) << index;
    }

    /** The cost of a coded_block_flag of zero. */
    private int emptyCost(Quantiser quantiser, int index) {
        return BinCosts.of(
                site.writer.contextStates()[quantiser.kind.codedContext + around.codedBlockIncrement(index)], 0);
    }

    /** Loads a square of differences, at a position within the macroblock, and returns the sum of their squares. */
    private int subtract(int component, int dx, int dy, int side) {
        int shift = component == 0 ? 0 : 1;
        Plane source = site.source.plane(component);
        Plane prediction = site.frame.samples().plane(component);
        byte[] a = source.samples();
        byte[] b = prediction.samples();
        int atA = source.index((site.x >> shift) + dx, (site.y >> shift) + dy);
        int atB = prediction.index((site.x >> shift) + dx, (site.y >> shift) + dy);
        int sum = 0;
        for (int to = 0; to < side * side; to += side, atA += source.stride(), atB += prediction.stride()) {
            sum += subtractFour(Lanes.load(a, atA), Lanes.load(b, atB), to);
            if (side == 8) {
                sum += subtractFour(Lanes.load(a, atA + 4), Lanes.load(b, atB + 4), to + 4);
            }
        }
        return sum;
    }

    private int subtractFour(long a, long b, int to) {
        int d0 = ((int) a & 255) - ((int) b & 255);
        int d1 = ((int) a >> 8 & 255) - ((int) b >> 8 & 255);
        int d2 = ((int) a >> 16 & 255) - ((int) b >> 16 & 255);
        int d3 = ((int) a >>> 24) - ((int) b >>> 24);
        block[to] = d0;
        block[to + 1] = d1;
        block[to + 2] = d2;
        block[to + 3] = d3;
        return d0 * d0 + d1 * d1 + d2 * d2 + d3 * d3;
    }
}
