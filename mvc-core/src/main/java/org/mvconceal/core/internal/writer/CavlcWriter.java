package org.mvconceal.core.internal.writer;

import java.util.ArrayList;
import java.util.List;
import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.entropy.CabacContexts;
import org.mvconceal.core.internal.entropy.CavlcTables;
import org.mvconceal.core.internal.entropy.VlcTable;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/** The Exp-Golomb (9.1) and CAVLC (9.2) elements of slice data. Levels must fit a level_prefix of 15. */
final class CavlcWriter extends SliceWriter {
    private static final byte[] INTRA_CODES = inverse(CavlcTables.INTRA_PATTERNS);
    private static final byte[] INTER_CODES = inverse(CavlcTables.INTER_PATTERNS);

    private final byte[] states = new byte[CabacContexts.COUNT];
    /** A block's non-zero levels from the last to the first, and their scan indices. */
    private final int[] values = new int[16];

    private final int[] indices = new int[16];
    /** Data partitions B and C. */
    private final BitWriter intraOut = new BitWriter();

    private final BitWriter interOut = new BitWriter();

    /** Where the levels of the block at hand go. */
    private BitWriter residual = out;

    private boolean onTrial;
    private int skipRun;
    private int runBeforeTrial;
    private int positionBeforeTrial;

    CavlcWriter(SliceHeader header) {
        super(header);
        CabacContexts.initialise(states, header);
    }

    private static byte[] inverse(byte[] patterns) {
        byte[] codes = new byte[patterns.length];
        for (int code = 0; code < patterns.length; code++) {
            codes[patterns[code]] = (byte) code;
        }
        return codes;
    }

    @Override
    public byte[] contextStates() {
        return states;
    }

    @Override
    public long bins() {
        return 0;
    }

    @Override
    void startData() {
        intraOut.rewind(0);
        intraOut.ue(header.sliceId);
        interOut.rewind(0);
        interOut.ue(header.sliceId);
        skipRun = 0;
    }

    @Override
    void endData() {
        if (skipRun > 0) {
            out.ue(skipRun);
        }
        out.finish();
    }

    @Override
    int pendingBits() {
        return header.partitioned ? intraOut.position() + interOut.position() : 0;
    }

    @Override
    BitWriter pcmOut() {
        return header.partitioned ? intraOut : out;
    }

    @Override
    List<byte[]> endPartitions() {
        List<byte[]> units = new ArrayList<>();
        int refIdc = SliceHeaderWriter.nalHeader(header)[0] & 0x60;
        for (int type = NalUnit.PARTITION_B; type <= NalUnit.PARTITION_C; type++) {
            BitWriter partition = type == NalUnit.PARTITION_B ? intraOut : interOut;
            if (partition.position() > BitWriter.ueLength(header.sliceId)) {
                units.add(partition.finish().toNalUnit((byte) (refIdc | type)));
            }
        }
        return units;
    }

    @Override
    Runnable coderCheckpoint() {
        int run = skipRun;
        int intraBits = intraOut.position();
        int interBits = interOut.position();
        return () -> {
            skipRun = run;
            intraOut.rewind(intraBits);
            interOut.rewind(interBits);
        };
    }

    /** A run's length is paid for whenever it ends, so a trial starts from none. */
    @Override
    void startTrial() {
        onTrial = true;
        runBeforeTrial = skipRun;
        positionBeforeTrial = out.position();
        skipRun = 0;
    }

    @Override
    int endTrial() {
        int bits = out.position() - positionBeforeTrial;
        out.rewind(positionBeforeTrial);
        onTrial = false;
        skipRun = runBeforeTrial;
        return bits * BinCosts.BIT;
    }

    @Override
    void resume() {}

    @Override
    void writeSkip(boolean skipped) {
        if (!skipped && header.type != SliceType.I) {
            out.ue(skipRun);
        }
        skipRun = skipped ? skipRun + 1 : 0;
    }

    @Override
    void writeMbType(int mbType) {
        out.ue(mbType);
    }

    @Override
    void writeSubMbType(int subMbType) {
        out.ue(subMbType);
    }

    @Override
    void writeTransformSize(boolean large) {
        out.flag(large);
    }

    @Override
    void writeIntraMode(int rest) {
        out.bits(Math.abs(rest), rest < 0 ? 1 : 4);
    }

    @Override
    void writeChromaMode(int mode) {
        out.ue(mode);
    }

    @Override
    void writeRefIdx(int list, int partition, int refIdx) {
        if (header.refCount[list] == 2) {
            out.flag(refIdx == 0);
        } else {
            out.ue(refIdx);
        }
    }

    @Override
    void writeVectorDifference(int list, int partition, int component, int value) {
        out.se(value);
    }

    @Override
    void writePattern(int pattern, boolean intra) {
        out.ue((intra ? INTRA_CODES : INTER_CODES)[pattern]);
    }

    @Override
    void writeZeroQpDelta() {
        out.se(0);
    }

    @Override
    void writeBlock(BlockKind kind, int block, int last) {
        residual = !header.partitioned || onTrial ? out : around.current.type.isIntra() ? intraOut : interOut;
        // An 8x8 block goes as four interleaved 4x4 ones.
        int shift = kind == BlockKind.LUMA_8X8 ? 2 : 0;
        for (int phase = 0; phase < 1 << shift; phase++) {
            int total = 0;
            for (int i = last - phase >> shift; i >= 0; i--) {
                if (levels[(i << shift) + phase] != 0) {
                    values[total] = levels[(i << shift) + phase];
                    indices[total++] = i;
                }
            }
            boolean dc = block >= Macroblock.LUMA_DC;
            int expected = kind == BlockKind.CHROMA_DC ? -1 : around.expectedCoeffs(dc ? 0 : block + phase);
            coefficients(total, Math.min(16, kind.size), expected);
            if (!dc) {
                around.current.totalCoeffs[block + phase] = (byte) total;
            }
        }
    }

    /** residual_block_cavlc. */
    private void coefficients(int total, int size, int expected) {
        int trailingOnes = 0;
        while (trailingOnes < Math.min(3, total) && Math.abs(values[trailingOnes]) == 1) {
            trailingOnes++;
        }
        if (expected < 8) {
            word(CavlcTables.token(expected), 4 * total + trailingOnes);
        } else {
            residual.bits(total == 0 ? 3 : 4 * (total - 1) + trailingOnes, 6);
        }
        if (total == 0) {
            return;
        }
        writeLevels(total, trailingOnes);
        int zeros = indices[0] + 1 - total;
        if (total < size) {
            word(CavlcTables.totalZeros(size == 4, total), zeros);
        }
        for (int i = 0; zeros > 0 && i < total - 1; i++) {
            int run = indices[i] - indices[i + 1] - 1;
            word(CavlcTables.runBefore(zeros), run);
            zeros -= run;
        }
    }

    private void word(VlcTable table, int symbol) {
        residual.bits(table.code(symbol), table.length(symbol));
    }

    /** 9.2.2. */
    private void writeLevels(int total, int trailingOnes) {
        for (int i = 0; i < trailingOnes; i++) {
            residual.flag(values[i] < 0);
        }
        int suffixLength = total > 10 && trailingOnes < 3 ? 1 : 0;
        for (int i = trailingOnes; i < total; i++) {
            int size = Math.abs(values[i]);
            int code = 2 * size - 2 + (values[i] >>> 31) - (i == trailingOnes && trailingOnes < 3 ? 2 : 0);
            int escape = 15 << Math.max(1, suffixLength);
            if (code >= escape) {
                residual.bits(1, 16).bits(code - escape, 12);
            } else if (suffixLength == 0 && code >= 14) {
                residual.bits(1, 15).bits(code - 14, 4);
            } else {
                residual.bits(1, (code >> suffixLength) + 1).bits(code, suffixLength);
            }
            suffixLength = Math.max(1, suffixLength);
            if (size > 3 << suffixLength - 1 && suffixLength < 6) {
                suffixLength++;
            }
        }
    }
}
