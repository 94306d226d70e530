package org.mvconceal.core.internal.entropy;

import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/** The Exp-Golomb (9.1) and CAVLC (9.2) elements of slice data. */
final class CavlcParser extends MacroblockParser {
    private final int[] levels = new int[16];
    private BitReader in = new NalUnit(new byte[1]).payload();

    /** Where the levels of the macroblock are: with the rest of it, or in a partition of their own. */
    private BitReader residual = in;

    private CavlcParser(SliceHeader header, SliceData.Builder out) {
        super(header, out);
    }

    static MacroblockParser create(SliceHeader header, SliceData.Builder out) {
        return new CavlcParser(header, out);
    }

    @Override
    void readSliceData(BitReader reader) {
        in = reader;
        residual = reader;
        do {
            int run = header.type == SliceType.I ? 0 : in.ue("mb_skip_run", header.sizeMbs());
            for (int i = 0; i < run; i++) {
                startMacroblock();
                skipMacroblock();
            }
            if (run > 0) {
                noteStopBit();
            }
            if (run == 0 || in.remaining() > 0) {
                startMacroblock();
                readMacroblock();
                noteStopBit();
            }
        } while (in.remaining() > 0);
        if (in.remaining() < 0 || isInsidePair()) {
            throw new BitstreamException("the data ends early");
        }
        if (residualPartitions != null) {
            residualPartitions.requireExhausted();
        }
    }

    /** Looks for rbsp_trailing_bits: a one, and zeros to the end of the byte. */
    private void noteStopBit() {
        int left = 8 - (in.position() & 7);
        if (in.peek() >>> 32 - left == 1 << left - 1 && !isInsidePair()) {
            mayEnd(in.position());
        }
    }

    @Override
    int bitPosition() {
        return in.position();
    }

    @Override
    boolean readFieldFlag(int increment) {
        return in.flag();
    }

    @Override
    int readMbType() {
        return in.ue("mb_type", MbTypes.firstIntra(header.type) + MbTypes.I_PCM);
    }

    @Override
    int readSubMbType() {
        return in.ue("sub_mb_type", header.type == SliceType.P ? 3 : 12);
    }

    @Override
    boolean readTransformSize() {
        return in.flag();
    }

    @Override
    int readIntraMode() {
        return in.flag() ? -1 : in.bits(3);
    }

    @Override
    int readChromaMode() {
        return in.ue("intra_chroma_pred_mode", 3);
    }

    @Override
    int readRefIdx(int list, int partition) {
        return lastRefIdx(list) == 1 ? 1 - in.bits(1) : in.ue();
    }

    @Override
    int readVectorDifference(int list, int partition, int component) {
        return in.se("mvd", Short.MIN_VALUE, Short.MAX_VALUE);
    }

    @Override
    int readPattern() {
        boolean intra = mb.type.isIntra();
        byte[] patterns = header.sps.monochrome()
                ? (intra ? CavlcTables.MONOCHROME_INTRA_PATTERNS : CavlcTables.MONOCHROME_INTER_PATTERNS)
                : intra ? CavlcTables.INTRA_PATTERNS : CavlcTables.INTER_PATTERNS;
        return patterns[in.ue("coded_block_pattern", patterns.length - 1)];
    }

    @Override
    int readQpDelta() {
        return in.se();
    }

    @Override
    void readPcm() {
        BitReader samples = residualPartitions == null ? in : residualPartitions.reader(true);
        if (samples == null) {
            mb.lacksResidual = true;
            setGreyPcmSamples();
            return;
        }
        try {
            readPcmSamples(samples);
        } catch (BitstreamException e) {
            throw residualPartitions == null ? e : new ResidualPartitions.BrokenException(true);
        }
    }

    @Override
    void readBlock(BlockKind kind, int block) {
        if (residualPartitions == null) {
            readCoefficients(kind, block);
        } else {
            readFromPartition(residualPartitions, kind, block);
        }
    }

    private void readFromPartition(ResidualPartitions from, BlockKind kind, int block) {
        boolean intra = mb.type.isIntra();
        BitReader reader = from.reader(intra);
        int blocks = kind == BlockKind.LUMA_8X8 ? 4 : 1;
        boolean known = true;
        for (int i = 0; i < blocks && kind != BlockKind.CHROMA_DC; i++) {
            known &= around.knowsExpectedCoeffs(kind == BlockKind.LUMA_DC ? 0 : block + i);
        }
        if (reader == null || !known) {
            from.giveUp(intra);
            mb.lacksResidual = true;
            around.current.unknownBlocks |= (1 << blocks) - 1 << block;
            return;
        }
        try {
            residual = reader;
            readCoefficients(kind, block);
        } catch (BitstreamException e) {
            throw new ResidualPartitions.BrokenException(intra);
        }
    }

    private void readCoefficients(BlockKind kind, int block) {
        if (block >= Macroblock.LUMA_DC) {
            coefficients(kind, kind == BlockKind.CHROMA_DC ? -1 : around.expectedCoeffs(0), 0);
            return;
        }
        // An 8x8 block comes as four interleaved 4x4 ones.
        for (int phase = 0; phase < (kind == BlockKind.LUMA_8X8 ? 4 : 1); phase++) {
            int total = coefficients(kind, around.expectedCoeffs(block + phase), phase);
            around.current.totalCoeffs[block + phase] = (byte) total;
            around.current.codedBlocks |= 1 << block + phase;
        }
    }

    /** residual_block_cavlc; returns TotalCoeff. */
    private int coefficients(BlockKind kind, int expected, int phase) {
        int size = Math.min(16, kind.size);
        int token = expected < 8 ? CavlcTables.token(expected).read(residual) : fixedLengthToken();
        int total = BitstreamException.check("TotalCoeff", token >> 2, token & 3, size);
        if (total == 0) {
            return 0;
        }
        readLevels(total, token & 3);
        int zeros = total == size ? 0 : CavlcTables.totalZeros(size == 4, total).read(residual);
        BitstreamException.check("total_zeros", zeros, 0, size - total);
        byte[] scan = kind.scan(fieldCoded);
        int step = kind == BlockKind.LUMA_8X8 ? 4 : 1;
        for (int i = 0; i < total; i++) {
            mb.data[cursor++] = Macroblock.level(levels[i], scan[step * (total - 1 - i + zeros) + phase]);
            if (zeros > 0 && i < total - 1) {
                zeros -= BitstreamException.check(
                        "run_before", CavlcTables.runBefore(zeros).read(residual), 0, zeros);
            }
        }
        return total;
    }

    private int fixedLengthToken() {
        int code = residual.bits(6);
        return code == 3 ? 0 : code + 4;
    }

    /** 9.2.2. */
    private void readLevels(int total, int trailingOnes) {
        for (int i = 0; i < trailingOnes; i++) {
            levels[i] = 1 - 2 * residual.bits(1);
        }
        int suffixLength = total > 10 && trailingOnes < 3 ? 1 : 0;
        for (int i = trailingOnes; i < total; i++) {
            int prefix = BitstreamException.check("level_prefix", Integer.numberOfLeadingZeros(residual.peek()), 0, 19);
            residual.skip(prefix + 1);
            int suffixBits = prefix >= 15 ? prefix - 3 : prefix == 14 && suffixLength == 0 ? 4 : suffixLength;
            int code = (Math.min(15, prefix) << suffixLength) + residual.bits(suffixBits);
            if (prefix >= 15) {
                code += (suffixLength == 0 ? 15 : 0) + (1 << prefix - 3) - 4096;
            }
            code += i == trailingOnes && trailingOnes < 3 ? 2 : 0;
            int size = code + 2 >> 1;
            levels[i] = (code & 1) == 0 ? size : -size;
            suffixLength = Math.max(1, suffixLength);
            suffixLength += size > 3 << suffixLength - 1 && suffixLength < 6 ? 1 : 0;
        }
    }
}
