package org.mvconceal.core.internal.writer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.entropy.MbContext;
import org.mvconceal.core.internal.entropy.MbTypes;
import org.mvconceal.core.internal.entropy.Neighbourhood;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/**
 * Writes the slices of a picture (7.3.4, 7.3.5), and prices macroblocks by writing them on trial. Subclasses supply the
 * entropy code. Every macroblock has the slice's QP, and a direct one without levels is written as B_Skip.
 */
public abstract class SliceWriter {
    /** More than ending a slice adds to the bits written. */
    private static final int ENDING_BYTES = 16;

    private static final int PCM_BITS = 8 * Macroblock.PCM_SAMPLES;

    public final Neighbourhood around = new Neighbourhood();

    final SliceHeader header;
    final BitWriter out = new BitWriter();
    /** The levels of the block at hand in scan order; zero between blocks. */
    final int[] levels = new int[64];

    private final int[] partitions = new int[16];
    private final byte[] nalHeader;
    private int cursor;
    private int slices;

    SliceWriter(SliceHeader header) {
        this.header = header;
        nalHeader = SliceHeaderWriter.nalHeader(header);
    }

    public static SliceWriter of(SliceHeader header) {
        return header.pps.cabac() ? new CabacWriter(header) : new CavlcWriter(header);
    }

    /** CABAC context states that say what levels cost here; under CAVLC, a fair stand-in. */
    public abstract byte[] contextStates();

    /** How many CABAC bins the finished slices hold. */
    public abstract long bins();

    abstract void startData();

    abstract void endData();

    abstract int pendingBits();

    /** An action that takes the coder back to this point, far enough to end the slice there. */
    abstract Runnable coderCheckpoint();

    abstract void startTrial();

    abstract int endTrial();

    /** Whatever comes before macroblock_layer(). */
    abstract void writeSkip(boolean skipped);

    abstract void writeMbType(int mbType);

    abstract void writeSubMbType(int subMbType);

    abstract void writeTransformSize(boolean large);

    /** rem_intra_pred_mode, or -1 for the predicted mode. */
    abstract void writeIntraMode(int rest);

    abstract void writeChromaMode(int mode);

    abstract void writeRefIdx(int list, int partition, int refIdx);

    abstract void writeVectorDifference(int list, int partition, int component, int value);

    abstract void writePattern(int pattern, boolean intra);

    abstract void writeZeroQpDelta();

    /** Writes {@link #levels}, whose last non-zero one has the given index, or -1 if there is none. */
    abstract void writeBlock(BlockKind kind, int block, int last);

    /** Where the samples of a PCM macroblock go. */
    BitWriter pcmOut() {
        return out;
    }

    /** The NAL units of the slice's partitions B and C, as far as it has any. */
    List<byte[]> endPartitions() {
        return List.of();
    }

    /** Called after the samples of a PCM macroblock. */
    abstract void resume();

    public final void startSlice(int firstMb) {
        header.firstMb = firstMb;
        header.sliceId = slices++;
        out.rewind(0);
        SliceHeaderWriter.write(header, out);
        around.startSlice(header);
        startData();
    }

    /** Moves to the slice's next macroblock. */
    public final void moveTo(int address) {
        around.start(address);
    }

    /** What the macroblock would cost here, in units of {@link BinCosts#BIT}. */
    public final int cost(Macroblock mb) {
        startTrial();
        macroblock(mb);
        return endTrial() + (mb.type == MacroblockType.PCM ? PCM_BITS * BinCosts.BIT : 0);
    }

    public final void write(Macroblock mb) {
        macroblock(mb);
        if (mb.type == MacroblockType.PCM) {
            BitWriter samples = pcmOut().align(false);
            for (int i = 0; i < Macroblock.PCM_SAMPLES; i++) {
                samples.bits(mb.data[mb.levelsAt + i], 8);
            }
            resume();
        }
        around.finish();
    }

    /** Writes the macroblock if each NAL unit then keeps within the limit. If not, the slice must end now. */
    public final boolean writeWithin(Macroblock mb, int maxBytes) {
        Runnable before = checkpoint();
        write(mb);
        if ((out.position() + pendingBits()) / 8 * 3 / 2 + ENDING_BYTES <= maxBytes) {
            return true;
        }
        Runnable after = checkpoint();
        boolean fits = endSlice().stream().allMatch(unit -> unit.length <= maxBytes);
        (fits ? after : before).run();
        return fits;
    }

    private Runnable checkpoint() {
        int position = out.position();
        Runnable coder = coderCheckpoint();
        return () -> {
            out.rewind(position);
            coder.run();
        };
    }

    /** The slice's NAL unit, or those of its partitions. */
    public final List<byte[]> endSlice() {
        endData();
        List<byte[]> units = new ArrayList<>(List.of(out.toNalUnit(nalHeader)));
        units.addAll(endPartitions());
        return units;
    }

    private void macroblock(Macroblock mb) {
        MbContext context = around.current;
        context.clear();
        context.type = mb.type;
        context.skipped = mb.type == MacroblockType.SKIP || (mb.type == MacroblockType.DIRECT && mb.codedBlocks == 0);
        writeSkip(context.skipped);
        if (context.skipped) {
            return;
        }
        if (mb.type == MacroblockType.PCM) {
            writeMbType(MbTypes.firstIntra(header.type) + MbTypes.I_PCM);
            context.setPcm();
            return;
        }
        int pattern = patternOf(mb);
        if (mb.type.isIntra()) {
            intraPrediction(mb, pattern);
        } else {
            interPrediction(mb, pattern);
        }
        context.pattern = pattern;
        context.transform8x8 = mb.transform8x8;
        if (pattern != 0 || mb.type == MacroblockType.INTRA_16X16) {
            writeZeroQpDelta();
            residual(mb, pattern);
        }
    }

    /** coded_block_pattern. */
    public static int patternOf(Macroblock mb) {
        int coded = mb.codedBlocks;
        int luma = 0;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            luma |= (coded >> 4 * quadrant & 15) != 0 ? 1 << quadrant : 0;
        }
        int chroma = (coded >> Macroblock.CB_AC & 255) != 0 ? 2 : (coded >> Macroblock.CB_DC & 3) != 0 ? 1 : 0;
        return chroma << 4 | (luma != 0 && mb.type == MacroblockType.INTRA_16X16 ? 15 : luma);
    }

    private void intraPrediction(Macroblock mb, int pattern) {
        int firstIntra = MbTypes.firstIntra(header.type);
        boolean whole = mb.type == MacroblockType.INTRA_16X16;
        writeMbType(whole ? firstIntra + 1 + mb.intraMode(0) + 4 * (pattern >> 4) + (pattern & 12) : firstIntra);
        if (!whole && header.pps.transform8x8()) {
            writeTransformSize(mb.transform8x8);
        }
        for (int block = 0, step = mb.transform8x8 ? 4 : 1; block < 16 && !whole; block += step) {
            int predicted = around.predictedIntraMode(block);
            int mode = mb.intraMode(block);
            writeIntraMode(mode == predicted ? -1 : mode < predicted ? mode : mode - 1);
            around.current.setIntraMode(block, step, mode);
        }
        writeChromaMode(mb.chromaMode);
        around.current.chromaMode = mb.chromaMode;
        if (!whole) {
            writePattern(pattern, true);
        }
    }

    private void interPrediction(Macroblock mb, int pattern) {
        writeMbType(interType(mb));
        if (mb.type != MacroblockType.DIRECT) {
            for (int quadrant = 0; quadrant < 4 && mb.type == MacroblockType.INTER_8X8; quadrant++) {
                writeSubMbType(subType(mb, quadrant));
            }
            int count = Partitions.list(mb, partitions);
            referenceIndices(mb, count);
            vectorDifferences(mb, count);
        }
        writePattern(pattern, false);
        if ((pattern & 15) != 0 && MbTypes.allows8x8Transform(mb, header)) {
            writeTransformSize(mb.transform8x8);
        }
    }

    private int interType(Macroblock mb) {
        int first = listsUsed(mb, 0);
        int second = listsUsed(mb, 3);
        for (int mbType = 0; ; mbType++) {
            if (MbTypes.interType(header.type, mbType) == mb.type
                    && switch (mb.type) {
                        case INTER_16X16 -> MbTypes.prediction(header.type, mbType, 0) == first;
                        case INTER_16X8, INTER_8X16 ->
                            MbTypes.prediction(header.type, mbType, 0) == first
                                    && MbTypes.prediction(header.type, mbType, 1) == second;
                        default -> true;
                    }) {
                return mbType;
            }
        }
    }

    private int subType(Macroblock mb, int quadrant) {
        int subMbType = 0;
        while (MbTypes.subShape(header.type, subMbType) != mb.subShape(quadrant)
                || MbTypes.subPrediction(header.type, subMbType) != listsUsed(mb, quadrant)) {
            subMbType++;
        }
        return subMbType;
    }

    private static int listsUsed(Macroblock mb, int quadrant) {
        return (mb.refIdx(0, quadrant) >= 0 ? 1 : 0) | (mb.refIdx(1, quadrant) >= 0 ? 2 : 0);
    }

    private void referenceIndices(Macroblock mb, int count) {
        for (int list = 0; list < 2; list++) {
            for (int i = 0; i < count && header.refCount[list] > 1; i++) {
                int refIdx = mb.refIdx(list, Partitions.quadrant(partitions[i]));
                boolean firstOfQuadrant = ((Partitions.x(partitions[i]) | Partitions.y(partitions[i])) & 1) == 0;
                if (refIdx >= 0 && firstOfQuadrant) {
                    writeRefIdx(list, partitions[i], refIdx);
                    around.current.setRefIdx(list, partitions[i], refIdx);
                }
            }
        }
    }

    private void vectorDifferences(Macroblock mb, int count) {
        int next = mb.vectorsAt;
        for (int list = 0; list < 2; list++) {
            for (int i = 0; i < count; i++) {
                if (mb.refIdx(list, Partitions.quadrant(partitions[i])) >= 0) {
                    int difference = mb.data[next++];
                    writeVectorDifference(list, partitions[i], 0, Mv.x(difference));
                    writeVectorDifference(list, partitions[i], 1, Mv.y(difference));
                    around.current.setDifference(list, partitions[i], Mv.x(difference), Mv.y(difference));
                }
            }
        }
    }

    private void residual(Macroblock mb, int pattern) {
        cursor = mb.levelsAt;
        BlockKind luma = mb.transform8x8 ? BlockKind.LUMA_8X8 : BlockKind.LUMA_4X4;
        if (mb.type == MacroblockType.INTRA_16X16) {
            block(mb, BlockKind.LUMA_DC, Macroblock.LUMA_DC);
            luma = BlockKind.LUMA_AC;
        }
        for (int block = 0; block < Macroblock.LUMA_DC; block += block < 16 && mb.transform8x8 ? 4 : 1) {
            if (block == Macroblock.CB_AC && pattern >= 16) {
                block(mb, BlockKind.CHROMA_DC, Macroblock.CB_DC);
                block(mb, BlockKind.CHROMA_DC, Macroblock.CR_DC);
            }
            if ((pattern >> (block < 16 ? block >> 2 : 5) & 1) != 0) {
                block(mb, block < 16 ? luma : BlockKind.CHROMA_AC, block);
            }
        }
    }

    private void block(Macroblock mb, BlockKind kind, int block) {
        int last = -1;
        if ((mb.codedBlocks >> block & 1) != 0) {
            around.current.codedBlocks |= (kind == BlockKind.LUMA_8X8 ? 15 : 1) << block;
            byte[] indices = ScanOrder.of(kind).indices;
            int level;
            do {
                level = mb.data[cursor++];
                int index = indices[Macroblock.positionOf(level)];
                levels[index] = Macroblock.valueOf(level);
                last = Math.max(last, index);
            } while ((level & Macroblock.LAST_LEVEL) == 0);
        }
        writeBlock(kind, block, last);
        Arrays.fill(levels, 0, last + 1, 0);
    }
}
