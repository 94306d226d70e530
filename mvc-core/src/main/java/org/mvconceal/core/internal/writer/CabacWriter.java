package org.mvconceal.core.internal.writer;

import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.entropy.CabacContexts;
import org.mvconceal.core.internal.entropy.MbTypes;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/** The CABAC binarisations (9.3.2), with the context offsets of Table 9-34 written in place. */
final class CabacWriter extends SliceWriter {
    private final ArithmeticEncoder cabac = new ArithmeticEncoder(out);
    /** The engine's count of bins when the slice began; it has no macroblock while that is the count. */
    private long binsAtStart;

    CabacWriter(SliceHeader header) {
        super(header);
    }

    @Override
    public byte[] contextStates() {
        return cabac.states;
    }

    @Override
    public long bins() {
        return cabac.bins();
    }

    @Override
    void startData() {
        out.align(true);
        CabacContexts.initialise(cabac.states, header);
        cabac.start();
        binsAtStart = cabac.bins();
    }

    @Override
    void endData() {
        cabac.terminate(true);
        out.align(false);
    }

    @Override
    int pendingBits() {
        return cabac.outstanding();
    }

    @Override
    Runnable coderCheckpoint() {
        return cabac.checkpoint();
    }

    @Override
    void startTrial() {
        cabac.startTrial();
    }

    @Override
    int endTrial() {
        return cabac.endTrial();
    }

    @Override
    void resume() {
        cabac.start();
    }

    private void flag(int context, boolean value) {
        cabac.decision(context, value ? 1 : 0);
    }

    @Override
    void writeSkip(boolean skipped) {
        if (cabac.bins() > binsAtStart) {
            cabac.terminate(false); // end_of_slice_flag of the macroblock before
        }
        if (header.type != SliceType.I) {
            flag((header.type == SliceType.P ? 11 : 24) + around.skipIncrement(), skipped);
        }
    }

    @Override
    void writeMbType(int mbType) {
        int intraType = mbType - MbTypes.firstIntra(header.type);
        if (header.type == SliceType.I) {
            intraType(intraType, 3 + around.intraTypeIncrement(), 5, 1);
        } else if (header.type == SliceType.B) {
            bType(mbType);
            if (intraType >= 0) {
                intraType(intraType, 32, 32, 0);
            }
        } else if (intraType >= 0) {
            flag(14, true);
            intraType(intraType, 17, 17, 0);
        } else {
            boolean halves = mbType == 1 || mbType == 2;
            flag(14, false);
            flag(15, halves);
            cabac.decision(halves ? 17 : 16, mbType & 1);
        }
    }

    /** Table 9-37. */
    private void bType(int mbType) {
        flag(27 + around.directIncrement(), mbType != 0);
        if (mbType == 0) {
            return;
        }
        flag(30, mbType > 2);
        if (mbType <= 2) {
            cabac.decision(32, mbType - 1);
            return;
        }
        int count = mbType > 11 && mbType < MbTypes.B_8X8 ? 5 : 4;
        int bins = count == 5
                ? mbType + 4
                : mbType < 11 ? mbType - 3 : mbType == 11 ? 14 : mbType == MbTypes.B_8X8 ? 15 : 13;
        for (int i = count - 1; i >= 0; i--) {
            cabac.decision(i == count - 1 ? 31 : 32, bins >> i & 1);
        }
    }

    /** Table 9-36. I slices have a context for each bin ({@code spread} = 1); the others share them in pairs. */
    private void intraType(int type, int firstContext, int context, int spread) {
        flag(firstContext, type != 0);
        if (type == 0) {
            return;
        }
        cabac.terminate(type == MbTypes.I_PCM);
        if (type == MbTypes.I_PCM) {
            return;
        }
        int chroma = (type - 1) / 4 % 3;
        flag(context + 1, type > 12);
        flag(context + 2, chroma != 0);
        if (chroma != 0) {
            cabac.decision(context + 2 + spread, chroma - 1);
        }
        cabac.decision(context + 3 + spread, type - 1 >> 1 & 1);
        cabac.decision(context + 3 + 2 * spread, type - 1 & 1);
    }

    /** Table 9-38, as far as 8x8 partitions go. */
    @Override
    void writeSubMbType(int subMbType) {
        if (header.type == SliceType.B) {
            bSubType(subMbType);
            return;
        }
        flag(21, subMbType == 0);
        if (subMbType > 0) {
            flag(22, subMbType > 1);
        }
        if (subMbType > 1) {
            flag(23, subMbType == 2);
        }
    }

    /** Table 9-38: a prefix picks the group that starts at 1, 3, 7 or 11, and one or two bins the type in it. */
    private void bSubType(int subMbType) {
        flag(36, subMbType > 0);
        if (subMbType == 0) {
            return;
        }
        flag(37, subMbType >= 3);
        if (subMbType >= 3) {
            flag(38, subMbType >= 7);
        }
        if (subMbType >= 7) {
            flag(39, subMbType >= 11);
        }
        if (subMbType >= 3 && subMbType < 11) {
            cabac.decision(39, subMbType - 3 >> 1 & 1);
        }
        cabac.decision(39, subMbType - 1 & 1);
    }

    @Override
    void writeTransformSize(boolean large) {
        flag(399 + around.transformSizeIncrement(), large);
    }

    @Override
    void writeIntraMode(int rest) {
        flag(68, rest < 0);
        for (int bit = 0; bit < 3 && rest >= 0; bit++) {
            cabac.decision(69, rest >> bit & 1);
        }
    }

    @Override
    void writeChromaMode(int mode) {
        unary(mode, 64 + around.chromaModeIncrement(), 67, 67, 3);
    }

    @Override
    void writeRefIdx(int list, int partition, int refIdx) {
        unary(refIdx, 54 + around.refIdxIncrement(list, partition), 58, 59, Integer.MAX_VALUE);
    }

    /** A unary code of at most {@code max} ones, whose contexts after the first climb from one to another. */
    private void unary(int value, int first, int second, int last, int max) {
        for (int i = 0, context = first; i <= value && i < max; context = Math.min(second + i++, last)) {
            flag(context, i < value);
        }
    }

    @Override
    void writeVectorDifference(int list, int partition, int component, int value) {
        int base = 40 + 7 * component;
        int size = Math.abs(value);
        unary(size, base + around.differenceIncrement(list, partition, component), base + 3, base + 6, 9);
        if (size >= 9) {
            cabac.expGolomb(size - 9, 3);
        }
        cabac.bypass(value >>> 31, Math.min(1, size));
    }

    @Override
    void writePattern(int pattern, boolean intra) {
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            cabac.decision(73 + around.lumaPatternIncrement(quadrant, pattern), pattern >> quadrant & 1);
        }
        for (int bin = 0; bin < 2 && bin <= pattern >> 4; bin++) {
            flag(77 + around.chromaPatternIncrement(bin), bin < pattern >> 4);
        }
    }

    @Override
    void writeZeroQpDelta() {
        flag(60, false);
    }

    @Override
    void writeBlock(BlockKind kind, int block, int last) {
        if (kind != BlockKind.LUMA_8X8) {
            flag(kind.codedContext + around.codedBlockIncrement(block), last >= 0);
        }
        short[] significant = ScanOrder.of(kind).significantContexts;
        short[] ending = ScanOrder.of(kind).lastContexts;
        for (int i = 0, end = Math.min(last, kind.size - 2); i <= end; i++) {
            flag(significant[i], levels[i] != 0);
            if (levels[i] != 0) {
                flag(ending[i], i == last);
            }
        }
        int ones = 0;
        int larger = 0;
        for (int i = last; i >= 0; i--) {
            int size = Math.abs(levels[i]);
            if (size == 0) {
                continue;
            }
            flag(kind.levelContext + (larger > 0 ? 0 : Math.min(4, 1 + ones)), size > 1);
            if (size == 1) {
                ones++;
            } else {
                int context = kind.levelContext + 5 + Math.min(4, larger++);
                unary(size - 2, context, context, context, 13);
                if (size >= 15) {
                    cabac.expGolomb(size - 15, 0);
                }
            }
            cabac.bypass(levels[i] >>> 31, 1);
        }
    }
}
