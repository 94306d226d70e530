package org.mvconceal.core.internal.entropy;

import java.util.Arrays;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.picture.MacroblockType;

/** What entropy coding remembers of a macroblock for its neighbours' sake. */
public final class MbContext {
    static final long ALL_DC = 0x2222_2222_2222_2222L;

    /** Vector differences from this size on choose the same context, even when halved. */
    private static final int LARGE_DIFFERENCE = 66;

    int address = -1;

    public MacroblockType type = MacroblockType.UNKNOWN;
    public boolean skipped;

    /** mb_field_decoding_flag in an MBAFF frame. */
    boolean field;

    /** The blocks, numbered as in {@link #codedBlocks}, whose TotalCoeff is in a partition that cannot be read. */
    int unknownBlocks;

    public boolean transform8x8;
    /** coded_block_pattern; 0x2F for PCM. */
    public int pattern;
    /** As {@link Macroblock#codedBlocks}; all ones for PCM. */
    public int codedBlocks;

    public int chromaMode;
    /** As {@link Macroblock#intraModes}; DC throughout unless the type is Intra_4x4 or Intra_8x8. */
    public long intraModes = ALL_DC;
    /** A bit per list and quadrant whose coded reference index is above zero; from bit 8, above one. */
    public int laterRefs;
    /** TotalCoeff by block number, for CAVLC; read only where {@link #codedBlocks} has the block. */
    public final byte[] totalCoeffs = new byte[24];

    /** Absolute vector differences by list and raster block, x in the low half; read only where the flag is set. */
    final int[] differences = new int[32];

    boolean hasDifferences;

    /** Forgets the macroblock's syntax. */
    public void clear() {
        type = MacroblockType.UNKNOWN;
        skipped = false;
        transform8x8 = false;
        pattern = 0;
        codedBlocks = 0;
        chromaMode = 0;
        intraModes = ALL_DC;
        laterRefs = 0;
        unknownBlocks = 0;
        hasDifferences = false;
    }

    public void setPcm() {
        pattern = 0x2F;
        codedBlocks = (1 << 27) - 1;
        Arrays.fill(totalCoeffs, (byte) 16);
    }

    /** Records the mode of a 4x4 block, or with {@code blocks} = 4 of an 8x8 one. */
    public void setIntraMode(int block, int blocks, int mode) {
        long mask = (1L << 4 * blocks) - 1 << 4 * block;
        intraModes = intraModes & ~mask | mode * 0x1111_1111_1111_1111L & mask;
    }

    public void setRefIdx(int list, int partition, int refIdx) {
        int row = Partitions.width(partition) == 4 ? 3 : 1;
        int covered = Partitions.height(partition) == 4 ? 5 * row : row;
        laterRefs |= (refIdx > 1 ? 0x101 : refIdx) * covered << 4 * list + Partitions.quadrant(partition);
    }

    public void setDifference(int list, int partition, int dx, int dy) {
        int sizes = Math.min(LARGE_DIFFERENCE, Math.abs(dx)) | Math.min(LARGE_DIFFERENCE, Math.abs(dy)) << 16;
        if (sizes == 0) {
            return;
        }
        if (!hasDifferences) {
            hasDifferences = true;
            Arrays.fill(differences, 0);
        }
        int at = 16 * list + 4 * Partitions.y(partition) + Partitions.x(partition);
        for (int y = Partitions.height(partition); y > 0; y--, at += 4) {
            for (int x = Partitions.width(partition) - 1; x >= 0; x--) {
                differences[at + x] = sizes;
            }
        }
    }
}
