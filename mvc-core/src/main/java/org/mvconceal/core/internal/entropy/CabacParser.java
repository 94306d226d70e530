package org.mvconceal.core.internal.entropy;

import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/** The CABAC binarisations (9.3.2), with the context offsets of Table 9-34 written in place. */
final class CabacParser extends MacroblockParser {
    /** Encoders may pad the arithmetic code; more bits than this left over mean that the slice ended by mistake. */
    private static final int SLACK_BITS = 24;

    private final int[] significant = new int[64];
    private BitReader in = new NalUnit(new byte[1]).payload();
    private final ArithmeticDecoder cabac = new ArithmeticDecoder(in);

    private CabacParser(SliceHeader header, SliceData.Builder out) {
        super(header, out);
    }

    static MacroblockParser create(SliceHeader header, SliceData.Builder out) {
        return new CabacParser(header, out);
    }

    @Override
    void readSliceData(BitReader reader) {
        in = reader;
        in.skip(-in.position() & 7);
        CabacContexts.initialise(cabac.states, header);
        cabac.start(in);
        boolean more = true;
        while (more) {
            more = next();
        }
        // The last bit that the arithmetic decoder reads is the stop bit (9.3.3.2.4).
        int stopBit = in.position() - 1;
        if (in.wordAt(stopBit >> 3) << (stopBit & 7) < 0) {
            mayEnd(stopBit);
        }
        if (in.remaining() > SLACK_BITS) {
            throw new BitstreamException("the slice ends before its data does");
        }
    }

    private boolean next() {
        startMacroblock();
        int skipContext = header.type == SliceType.P ? 11 : 24;
        if (header.type != SliceType.I && cabac.decision(skipContext + around.skipIncrement()) != 0) {
            skipMacroblock();
        } else {
            readMacroblock();
        }
        boolean end = !isInsidePair() && cabac.terminate();
        in.seek(cabac.bitPosition());
        return !end;
    }

    @Override
    int bitPosition() {
        return cabac.bitPosition();
    }

    @Override
    boolean readFieldFlag(int increment) {
        return cabac.decision(70 + increment) != 0;
    }

    @Override
    int readMbType() {
        if (header.type == SliceType.I) {
            return cabac.decision(3 + around.intraTypeIncrement()) == 0 ? 0 : largeIntraType(5, 1);
        }
        if (header.type == SliceType.B) {
            return bType();
        }
        if (cabac.decision(14) != 0) {
            return 5 + intraSuffix(17);
        }
        return cabac.decision(15) == 0 ? 3 * cabac.decision(16) : 2 - cabac.decision(17);
    }

    private int bType() {
        if (cabac.decision(27 + around.directIncrement()) == 0) {
            return 0;
        }
        if (cabac.decision(30) == 0) {
            return 1 + cabac.decision(32);
        }
        int bins = bins(cabac.decision(31), 32, 3);
        return switch (bins) {
            case 13 -> 23 + intraSuffix(32);
            case 14 -> 11;
            case 15 -> MbTypes.B_8X8;
            default -> bins < 8 ? bins + 3 : bins(bins, 32, 1) - 4;
        };
    }

    /** Appends bins of one context to a value. */
    private int bins(int first, int context, int count) {
        int value = first;
        for (int i = 0; i < count; i++) {
            value = 2 * value + cabac.decision(context);
        }
        return value;
    }

    private int intraSuffix(int context) {
        return cabac.decision(context) == 0 ? 0 : largeIntraType(context, 0);
    }

    /** I slices have a context for each bin ({@code spread} = 1); the others share them in pairs. */
    private int largeIntraType(int context, int spread) {
        if (cabac.terminate()) {
            return MbTypes.I_PCM;
        }
        int type = 1 + 12 * cabac.decision(context + 1);
        if (cabac.decision(context + 2) != 0) {
            type += 4 + 4 * cabac.decision(context + 2 + spread);
        }
        return type + bins(cabac.decision(context + 3 + spread), context + 3 + 2 * spread, 1);
    }

    @Override
    int readSubMbType() {
        if (header.type == SliceType.P) {
            return cabac.decision(21) != 0 ? 0 : cabac.decision(22) == 0 ? 1 : 3 - cabac.decision(23);
        }
        if (cabac.decision(36) == 0) {
            return 0;
        }
        if (cabac.decision(37) == 0) {
            return 1 + cabac.decision(39);
        }
        if (cabac.decision(38) == 0) {
            return 3 + bins(0, 39, 2);
        }
        return cabac.decision(39) != 0 ? 11 + cabac.decision(39) : 7 + bins(0, 39, 2);
    }

    @Override
    boolean readTransformSize() {
        return cabac.decision(399 + around.transformSizeIncrement()) != 0;
    }

    @Override
    int readIntraMode() {
        return cabac.decision(68) != 0 ? -1 : Integer.reverse(bins(0, 69, 3)) >>> 29;
    }

    @Override
    int readChromaMode() {
        return unary(64 + around.chromaModeIncrement(), 67, 67, 3);
    }

    @Override
    int readRefIdx(int list, int partition) {
        return unary(54 + around.refIdxIncrement(list, partition), 58, 59, 64);
    }

    @Override
    int readQpDelta() {
        int code = unary(lastQpDelta != 0 ? 61 : 60, 62, 63, 54);
        return (code & 1) != 0 ? code + 1 >> 1 : -(code >> 1);
    }

    /** A unary code of at most {@code max} ones, whose contexts after the first climb from one to another. */
    private int unary(int first, int second, int last, int max) {
        int value = 0;
        for (int context = first; value < max && cabac.decision(context) != 0; value++) {
            context = Math.min(second + value, last);
        }
        return value;
    }

    @Override
    int readVectorDifference(int list, int partition, int component) {
        int base = 40 + 7 * component;
        int size = unary(base + around.differenceIncrement(list, partition, component), base + 3, base + 6, 9);
        return size == 0 ? 0 : signed(size == 9 ? 9 + cabac.expGolomb(3) : size);
    }

    private int signed(int size) {
        int negative = cabac.bypass();
        return (size ^ -negative) + negative;
    }

    @Override
    int readPattern() {
        int pattern = 0;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            pattern |= cabac.decision(73 + around.lumaPatternIncrement(quadrant, pattern)) << quadrant;
        }
        int chromaBins = header.sps.monochrome() ? 0 : 2;
        for (int bin = 0; bin < chromaBins && cabac.decision(77 + around.chromaPatternIncrement(bin)) != 0; bin++) {
            pattern += 16;
        }
        return pattern;
    }

    @Override
    void readBlock(BlockKind kind, int block) {
        if (kind == BlockKind.LUMA_8X8 || cabac.decision(kind.codedContext + around.codedBlockIncrement(block)) != 0) {
            levels(kind, significanceMap(kind));
        }
    }

    private int significanceMap(BlockKind kind) {
        boolean large = kind == BlockKind.LUMA_8X8;
        int offset = fieldCoded ? kind.fieldContextOffset() : 0;
        int significantContext = kind.significantContext + offset;
        int lastContext = kind.lastContext + offset;
        byte[] increments = fieldCoded ? CabacTables.SIGNIFICANT_8X8_FIELD : CabacTables.SIGNIFICANT_8X8;
        int count = 0;
        for (int i = 0; i < kind.size - 1; i++) {
            if (cabac.decision(significantContext + (large ? increments[i] : i)) != 0) {
                significant[count++] = i;
                if (cabac.decision(lastContext + (large ? CabacTables.LAST_8X8[i] : i)) != 0) {
                    return count;
                }
            }
        }
        significant[count] = kind.size - 1;
        return count + 1;
    }

    private void levels(BlockKind kind, int count) {
        byte[] scan = kind.scan(fieldCoded);
        int ones = 0;
        int larger = 0;
        for (int i = count - 1; i >= 0; i--) {
            int size = 1;
            if (cabac.decision(kind.levelContext + (larger > 0 ? 0 : Math.min(4, 1 + ones))) == 0) {
                ones++;
            } else {
                // Chroma DC has one context fewer, but also too few levels to reach it.
                int context = kind.levelContext + 5 + Math.min(4, larger++);
                size = 2 + unary(context, context, context, 13);
                size += size == 15 ? cabac.expGolomb(0) : 0;
            }
            mb.data[cursor++] = Macroblock.level(signed(size), scan[significant[i]]);
        }
    }

    @Override
    void readPcm() {
        in.seek(cabac.bitPosition());
        // Encoders differ in how they fill the rest of the byte after flushing the arithmetic code.
        in.skip(-in.position() & 7);
        readPcmSamples(in);
        cabac.start(in);
    }
}
