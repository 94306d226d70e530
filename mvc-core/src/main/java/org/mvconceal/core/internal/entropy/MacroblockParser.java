package org.mvconceal.core.internal.entropy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.LargeIntraPredictor;
import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.dsp.SmallIntraPredictor;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;
import org.mvconceal.core.internal.syntax.MacroblockOrder;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** The macroblock layer (7.3.5); subclasses read its elements with one of the two entropy codes. */
abstract class MacroblockParser {
    final Neighbourhood around = new Neighbourhood();
    final Macroblock mb = new Macroblock();
    SliceHeader header;
    /** Null unless the slice is partitioned. */
    @Nullable
    ResidualPartitions residualPartitions;

    /** The next free index in the macroblock's data. */
    int cursor;
    /** mb_qp_delta of the macroblock before. */
    int lastQpDelta;

    /** Whether the macroblock is one of a field, or a field macroblock of a frame. */
    boolean fieldCoded;

    private final SliceData.Builder out;
    private final int[] partitions = new int[16];
    private final int[] predictions = new int[4];
    private MacroblockOrder order;
    /** Null unless the slice is of an MBAFF frame. */
    private @Nullable PairContexts pairs;

    private int sizeMbs;
    private int nextAddress;
    private int qp;

    MacroblockParser(SliceHeader header, SliceData.Builder out) {
        this.header = header;
        this.out = out;
        order = new MacroblockOrder(header);
    }

    /** slice_data(), from a reader at its start. */
    abstract void readSliceData(BitReader reader);

    abstract int bitPosition();

    /** mb_field_decoding_flag, with its context increment. */
    abstract boolean readFieldFlag(int increment);

    abstract int readMbType();

    abstract int readSubMbType();

    abstract boolean readTransformSize();

    /** rem_intra_pred_mode, or -1 for the predicted mode. */
    abstract int readIntraMode();

    abstract int readChromaMode();

    abstract int readRefIdx(int list, int partition);

    abstract int readVectorDifference(int list, int partition, int component);

    abstract int readPattern();

    abstract int readQpDelta();

    /** Appends a block's levels at the cursor, and does nothing for an empty block. */
    abstract void readBlock(BlockKind kind, int block);

    abstract void readPcm();

    final void parseSlice(BitReader reader, SliceHeader slice, @Nullable ResidualPartitions others) {
        residualPartitions = others;
        header = slice;
        order = new MacroblockOrder(slice);
        nextAddress = slice.firstMb;
        qp = slice.qp;
        lastQpDelta = 0;
        sizeMbs = slice.sizeMbs();
        fieldCoded = slice.structure.isField();
        mb.field = false;
        pairs = slice.mbaff() ? new PairContexts(slice.sps.widthMbs()) : null;
        around.startSlice(slice);
        reader.seek(slice.dataPosition);
        readSliceData(reader);
    }

    final void startMacroblock() {
        if (nextAddress >= sizeMbs) {
            throw new BitstreamException("the slice runs past the end of the picture");
        }
        mb.address = nextAddress;
        nextAddress = order.next(mb.address);
        mb.transform8x8 = false;
        mb.chromaMode = 0;
        mb.subShapes = 0;
        mb.refIndices = -1;
        out.open(mb);
        cursor = mb.vectorsAt;
        mb.lacksResidual = false;
        if (pairs == null) {
            around.start(mb.address);
        } else {
            pairs.moveTo(mb.address);
            setField(pairs, pairs.inferredField());
        }
    }

    private void setField(PairContexts contexts, boolean field) {
        mb.field = field;
        fieldCoded = field;
        around.startInPair(contexts, mb.address, field);
    }

    /** Whether the last macroblock is the first of a pair, after which no slice ends. */
    final boolean isInsidePair() {
        return pairs != null && !pairs.isBottom();
    }

    /** The largest reference index of a list; a field macroblock has two for each frame. */
    final int lastRefIdx(int list) {
        return (mb.field ? 2 : 1) * header.refCount[list] - 1;
    }

    final void skipMacroblock() {
        setType(header.type == SliceType.B ? MacroblockType.DIRECT : MacroblockType.SKIP);
        around.current.skipped = true;
        lastQpDelta = 0;
        finishMacroblock();
    }

    final void readMacroblock() {
        if (pairs != null && pairs.awaitsFieldFlag()) {
            setField(pairs, readFieldFlag(pairs.fieldIncrement()));
            if (pairs.isBottom()) {
                out.setFieldOfLast(mb.field);
            }
        }
        int mbType = readMbType();
        int intraType = mbType - MbTypes.firstIntra(header.type);
        if (intraType == MbTypes.I_PCM) {
            setType(MacroblockType.PCM);
            around.current.setPcm();
            readPcm();
            lastQpDelta = 0;
            finishMacroblock();
            return;
        }
        int pattern = intraType < 0 ? interPrediction(mbType) : intraPrediction(intraType);
        around.current.pattern = pattern;
        around.current.transform8x8 = mb.transform8x8;
        if (pattern != 0 || mb.type == MacroblockType.INTRA_16X16) {
            lastQpDelta = BitstreamException.check("mb_qp_delta", readQpDelta(), -26, 25);
            qp = (qp + lastQpDelta + 52) % 52;
            residual(pattern);
        } else {
            lastQpDelta = 0;
        }
        finishMacroblock();
    }

    /** Notes that a stop bit follows the last macroblock, so that anything after it may be foreign. */
    final void mayEnd(int stopBit) {
        out.mayEnd(stopBit);
    }

    final void readPcmSamples(BitReader reader) {
        BitstreamException.check("pcm_alignment_zero_bit", reader.bits(-reader.position() & 7), 0, 0);
        int start = cursor;
        setGreyPcmSamples();
        for (int i = 0; i < (header.sps.monochrome() ? 256 : Macroblock.PCM_SAMPLES); i++) {
            mb.data[start + i] = reader.bits(8);
        }
    }

    final void setGreyPcmSamples() {
        Arrays.fill(mb.data, cursor, cursor + Macroblock.PCM_SAMPLES, 128);
        cursor += Macroblock.PCM_SAMPLES;
    }

    private void setType(MacroblockType type) {
        mb.type = type;
        around.current.type = type;
    }

    private void finishMacroblock() {
        mb.qp = mb.type == MacroblockType.PCM ? 0 : qp;
        mb.codedBlocks = around.current.codedBlocks;
        out.add(mb, cursor, bitPosition());
        if (pairs == null) {
            around.finish();
        } else {
            around.current = pairs.keep(around.current);
        }
    }

    /** Returns the coded block pattern. */
    private int intraPrediction(int intraType) {
        int sides = around.intraSides();
        if (intraType > 0) {
            setType(MacroblockType.INTRA_16X16);
            mb.intraModes = (intraType - 1L) % 4;
            checkSides(LargeIntraPredictor.sidesRead(mb.intraMode(0)), sides);
        } else {
            mb.transform8x8 = header.pps.transform8x8() && readTransformSize();
            setType(mb.transform8x8 ? MacroblockType.INTRA_8X8 : MacroblockType.INTRA_4X4);
            int step = mb.transform8x8 ? 4 : 1;
            for (int block = 0; block < 16; block += step) {
                int predicted = around.predictedIntraMode(block);
                int rest = readIntraMode();
                int mode = rest < 0 ? predicted : rest < predicted ? rest : rest + 1;
                around.current.setIntraMode(block, step, mode);
                int inner = (Blocks.column(block) > 0 ? Sides.LEFT : 0) | (Blocks.row(block) > 0 ? Sides.TOP : 0);
                checkSides(SmallIntraPredictor.sidesRead(mode), sides | inner);
            }
            mb.intraModes = around.current.intraModes;
        }
        mb.chromaMode = header.sps.monochrome() ? 0 : readChromaMode();
        around.current.chromaMode = mb.chromaMode;
        checkSides(LargeIntraPredictor.sidesRead(LargeIntraPredictor.fromChromaMode(mb.chromaMode)), sides);
        int chroma = header.sps.monochrome() ? 0 : (intraType - 1) / 4 % 3;
        return intraType == 0 ? readPattern() : chroma << 4 | (intraType > 12 ? 15 : 0);
    }

    /** Only DC prediction, which reads exactly the left and top sides, can do without a side. */
    private static void checkSides(int read, int available) {
        int both = Sides.LEFT | Sides.TOP;
        if (read != both && (read & both & ~available) != 0) {
            throw new BitstreamException("an intra mode needs a neighbour that is not available");
        }
    }

    /** Returns the coded block pattern. */
    private int interPrediction(int mbType) {
        setType(MbTypes.interType(header.type, mbType));
        if (mb.type != MacroblockType.DIRECT) {
            int count = mb.type == MacroblockType.INTER_8X8 ? subMacroblocks() : wholePartitions(mbType);
            referenceIndices(count, header.type == SliceType.P && mbType == MbTypes.P_8X8_REF0);
            vectorDifferences(Partitions.list(mb, partitions));
        }
        int pattern = readPattern();
        mb.transform8x8 = (pattern & 15) != 0 && MbTypes.allows8x8Transform(mb, header) && readTransformSize();
        return pattern;
    }

    private int wholePartitions(int mbType) {
        predictions[0] = MbTypes.prediction(header.type, mbType, 0);
        predictions[1] = MbTypes.prediction(header.type, mbType, 1);
        return Partitions.list(mb, partitions);
    }

    private int subMacroblocks() {
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int subType = readSubMbType();
            mb.subShapes |= MbTypes.subShape(header.type, subType) << 4 * quadrant;
            predictions[quadrant] = MbTypes.subPrediction(header.type, subType);
            partitions[quadrant] = Partitions.ofQuadrant(quadrant);
        }
        return 4;
    }

    private void referenceIndices(int count, boolean allZero) {
        for (int list = 0; list < 2; list++) {
            int last = allZero ? 0 : lastRefIdx(list);
            for (int i = 0; i < count; i++) {
                if ((predictions[i] >> list & 1) != 0) {
                    int refIdx = last == 0
                            ? 0
                            : BitstreamException.check("ref_idx", readRefIdx(list, partitions[i]), 0, last);
                    mb.setRefIdx(list, partitions[i], refIdx);
                    around.current.setRefIdx(list, partitions[i], refIdx);
                }
            }
        }
    }

    private void vectorDifferences(int count) {
        for (int list = 0; list < 2; list++) {
            for (int i = 0; i < count; i++) {
                int partition = partitions[i];
                if (mb.refIdx(list, Partitions.quadrant(partition)) >= 0) {
                    int dx = readVectorDifference(list, partition, 0);
                    int dy = readVectorDifference(list, partition, 1);
                    around.current.setDifference(list, partition, dx, dy);
                    mb.data[cursor++] = Mv.of(dx, dy);
                }
            }
        }
        mb.levelsAt = cursor;
    }

    private void residual(int pattern) {
        BlockKind luma = mb.transform8x8 ? BlockKind.LUMA_8X8 : BlockKind.LUMA_4X4;
        if (mb.type == MacroblockType.INTRA_16X16) {
            block(BlockKind.LUMA_DC, Macroblock.LUMA_DC);
            luma = BlockKind.LUMA_AC;
        }
        for (int block = 0; block < 16; block += mb.transform8x8 ? 4 : 1) {
            if ((pattern >> (block >> 2) & 1) != 0) {
                block(luma, block);
            }
        }
        for (int block = Macroblock.CB_DC; block <= Macroblock.CR_DC && pattern >= 16; block++) {
            block(BlockKind.CHROMA_DC, block);
        }
        for (int block = Macroblock.CB_AC; block < Macroblock.LUMA_DC && pattern >= 32; block++) {
            block(BlockKind.CHROMA_AC, block);
        }
    }

    private void block(BlockKind kind, int block) {
        int start = cursor;
        readBlock(kind, block);
        int bits = (kind == BlockKind.LUMA_8X8 ? 15 : 1) << block;
        if (cursor > start) {
            mb.data[cursor - 1] |= Macroblock.LAST_LEVEL;
            around.current.codedBlocks |= bits;
        } else {
            around.current.codedBlocks &= ~bits;
        }
    }
}
