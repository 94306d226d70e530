package org.mvconceal.core.internal.entropy;

import java.util.Arrays;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.MacroblockPairs;

/**
 * The contexts of an MBAFF slice's macroblock pairs. A neighbour of the other kind, frame or field, is restated as one
 * of the current kind, so that the derivations in {@link Neighbourhood} hold as they are.
 */
final class PairContexts {
    /** By half and column: the latest whole pair. */
    private final MbContext[][] pairs;

    private final int widthMbs;
    private final MbContext restatedLeft = new MbContext();
    private final MbContext restatedTop = new MbContext();

    /** The current pair's top macroblock, while the bottom one is read. */
    private MbContext upper = new MbContext();

    private int column;
    private int half;
    private boolean hasLeft;
    private boolean hasAbove;

    PairContexts(int widthMbs) {
        this.widthMbs = widthMbs;
        pairs = new MbContext[2][widthMbs];
        for (MbContext[] row : pairs) {
            Arrays.setAll(row, i -> new MbContext());
        }
    }

    void moveTo(int address) {
        column = address % widthMbs;
        half = MacroblockPairs.half(address, widthMbs);
        int top = address - half * widthMbs;
        hasLeft = column > 0 && pairs[0][column - 1].address == top - 1;
        hasAbove = top >= widthMbs && pairs[0][column].address == top - 2 * widthMbs;
    }

    boolean isBottom() {
        return half == 1;
    }

    /** Whether mb_field_decoding_flag comes with the current macroblock, unless that is skipped. */
    boolean awaitsFieldFlag() {
        return half == 0 || upper.skipped;
    }

    /** The flag as the top macroblock has it, or as 7.4.4 infers it. */
    boolean inferredField() {
        return half == 1 ? upper.field : hasLeft ? pairs[0][column - 1].field : hasAbove && pairs[0][column].field;
    }

    /** 9.3.3.1.1.2. */
    int fieldIncrement() {
        return (hasLeft && pairs[0][column - 1].field ? 1 : 0) + (hasAbove && pairs[0][column].field ? 1 : 0);
    }

    /** Keeps a finished macroblock, and returns a spare context. */
    MbContext keep(MbContext finished) {
        MbContext spare = half == 0 ? upper : pairs[1][column];
        if (half == 0) {
            upper = finished;
        } else {
            MbContext top = upper;
            top.field = finished.field;
            upper = pairs[0][column];
            pairs[0][column] = top;
            pairs[1][column] = finished;
        }
        return spare;
    }

    /** The macroblock to the left of a row of samples. */
    MbContext leftOf(boolean field, int row) {
        if (!hasLeft) {
            return Neighbourhood.ABSENT;
        }
        int line = MacroblockPairs.line(field, half, row);
        return pairs[MacroblockPairs.halfAt(pairs[0][column - 1].field, line)][column - 1];
    }

    MbContext left(boolean field) {
        MbContext first = leftOf(field, 0);
        if (!hasLeft || first.field == field) {
            return first;
        }
        restate(first, restatedLeft);
        for (int row = 0; row < 4; row++) {
            int from = MacroblockPairs.rowAt(first.field, MacroblockPairs.line(field, half, 4 * row)) >> 2;
            restateRow(leftOf(field, 4 * row), from, row);
        }
        return restatedLeft;
    }

    MbContext top(boolean field) {
        int line = MacroblockPairs.line(field, half, -1);
        if (line >= 0) {
            return upper;
        }
        if (!hasAbove) {
            return Neighbourhood.ABSENT;
        }
        MbContext above = pairs[MacroblockPairs.halfAt(pairs[0][column].field, line)][column];
        if (above.field == field) {
            return above;
        }
        restate(above, restatedTop);
        System.arraycopy(above.totalCoeffs, 0, restatedTop.totalCoeffs, 0, above.totalCoeffs.length);
        for (int i = 12; i < 16; i++) {
            restatedTop.differences[i] = difference(above, i);
            restatedTop.differences[16 + i] = difference(above, 16 + i);
        }
        return restatedTop;
    }

    private static void restate(MbContext from, MbContext to) {
        to.type = from.type;
        to.skipped = from.skipped;
        to.transform8x8 = from.transform8x8;
        to.pattern = from.pattern;
        to.codedBlocks = from.codedBlocks;
        to.unknownBlocks = from.unknownBlocks;
        to.chromaMode = from.chromaMode;
        to.intraModes = from.intraModes;
        to.laterRefs = laterRefs(from);
        to.hasDifferences = true;
    }

    /** Makes a row of 4x4 blocks of one macroblock another row of the left neighbour. */
    private void restateRow(MbContext from, int fromRow, int row) {
        MbContext to = restatedLeft;
        restateBlock(from, Blocks.at(3, fromRow), Blocks.at(3, row));
        to.setIntraMode(Blocks.at(3, row), 1, (int) (from.intraModes >>> 4 * Blocks.at(3, fromRow)) & 15);
        for (int list = 0; list < 2; list++) {
            to.differences[16 * list + 4 * row + 3] = difference(from, 16 * list + 4 * fromRow + 3);
        }
        if (row % 2 == 0) {
            int source = fromRow | 1;
            int quadrant = row | 1;
            to.pattern = withBit(to.pattern, quadrant, from.pattern >> source);
            for (int i = 0; i < 8; i += 4) {
                to.laterRefs = withBit(to.laterRefs, i + quadrant, laterRefs(from) >> i + source);
                restateBlock(from, Macroblock.CB_AC + i + source, Macroblock.CB_AC + i + quadrant);
            }
        }
    }

    private void restateBlock(MbContext from, int source, int block) {
        restatedLeft.codedBlocks = withBit(restatedLeft.codedBlocks, block, from.codedBlocks >> source);
        restatedLeft.unknownBlocks = withBit(restatedLeft.unknownBlocks, block, from.unknownBlocks >> source);
        restatedLeft.totalCoeffs[block] = from.totalCoeffs[source];
    }

    private static int withBit(int bits, int position, int lowBit) {
        return bits & ~(1 << position) | (lowBit & 1) << position;
    }

    /** refIdxZeroFlagN (9.3.3.1.1.6), inverted, for a macroblock of the other kind. */
    private static int laterRefs(MbContext from) {
        return from.field ? from.laterRefs >> 8 : from.laterRefs;
    }

    /** absMvdCompN (9.3.3.1.1.7) for a macroblock of the other kind. */
    private static int difference(MbContext from, int index) {
        int sizes = from.hasDifferences ? from.differences[index] : 0;
        int vertical = sizes >> 16;
        return sizes & 0xFFFF | (from.field ? 2 * vertical : vertical / 2) << 16;
    }
}
