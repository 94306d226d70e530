package org.mvconceal.core.internal.macroblock;

import org.mvconceal.core.picture.MacroblockType;

/**
 * The syntax of one macroblock; one instance is reused for many.
 *
 * <p>What varies in length lies in {@link #data}. From {@link #vectorsAt}: the vector differences of list 0, then of
 * list 1. From {@link #levelsAt}: the non-zero levels of each block in {@link #codedBlocks}, in the order luma DC,
 * luma, Cb DC, Cr DC, Cb, Cr; or the 384 PCM samples.
 */
public final class Macroblock {
    /** Bit numbers in {@link #codedBlocks}, after the sixteen luma blocks. */
    public static final int CB_AC = 16;

    public static final int CR_AC = 20;
    public static final int LUMA_DC = 24;
    public static final int CB_DC = 25;
    public static final int CR_DC = 26;

    /** Set in the last level of a block. */
    public static final int LAST_LEVEL = 0x80;

    public static final int PCM_SAMPLES = 384;

    public int address;
    public MacroblockType type = MacroblockType.UNKNOWN;
    public int qp;
    public boolean transform8x8;

    /** mb_field_decoding_flag in an MBAFF frame; false in every other picture. */
    public boolean field;

    /** Whether levels or PCM samples are missing, for want of a data partition. */
    public boolean lacksResidual;
    /** Which blocks have levels; an 8x8 block sets all four of its bits. */
    public int codedBlocks;

    /** Four bits per luma block; Intra_16x16 keeps its mode in block 0. */
    public long intraModes;
    /** intra_chroma_pred_mode. */
    public int chromaMode;

    /** Four bits per quadrant: a shape of {@link Partitions}. */
    public int subShapes;
    /** A byte per list and quadrant: the reference index, or -1 where the list is unused or the quadrant is direct. */
    public long refIndices;

    public int[] data = new int[0];
    public int vectorsAt;
    public int levelsAt;

    /** Packs a level with its raster position in its block. */
    public static int level(int value, int position) {
        return value << 8 | position;
    }

    public static int valueOf(int level) {
        return level >> 8;
    }

    public static int positionOf(int level) {
        return level & 63;
    }

    public int intraMode(int block) {
        return (int) (intraModes >>> 4 * block) & 15;
    }

    public int subShape(int quadrant) {
        return subShapes >> 4 * quadrant & 15;
    }

    public int refIdx(int list, int quadrant) {
        return (byte) (refIndices >> 8 * (4 * list + quadrant));
    }

    /** Sets the reference index of every quadrant that a partition covers. */
    public void setRefIdx(int list, int partition, int refIdx) {
        long row = Partitions.width(partition) == 4 ? 0xFFFF : 0xFF;
        long covered = Partitions.height(partition) == 4 ? row | row << 16 : row;
        long mask = covered << 8 * (4 * list + Partitions.quadrant(partition));
        refIndices = refIndices & ~mask | (refIdx & 0xFF) * 0x0101_0101_0101_0101L & mask;
    }
}
