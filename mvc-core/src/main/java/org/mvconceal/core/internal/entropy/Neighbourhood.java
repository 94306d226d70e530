package org.mvconceal.core.internal.entropy;

import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.dsp.SmallIntraPredictor;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.picture.MacroblockType;

/**
 * The current macroblock of a slice with its left and upper neighbours, and all that entropy coding derives from them:
 * context increments (9.3.3.1.1), nC (9.2.1) and the predicted intra mode (8.3.1.1).
 */
public final class Neighbourhood {
    /** Stands in for a macroblock that is not available. */
    static final MbContext ABSENT = new MbContext();
    /** By block number: the block to the left or above, plus 32 if it lies in the neighbouring macroblock. */
    private static final byte[] LEFT_OF = neighbours(1, 0);

    private static final byte[] ABOVE = neighbours(0, 1);

    public MbContext current = new MbContext();

    private MbContext left = ABSENT;
    private MbContext top = ABSENT;
    /** The macroblock beside the lower eight rows; it differs from the one beside the upper eight only in MBAFF. */
    private MbContext lowerLeft = ABSENT;

    /** The latest macroblock in each column. */
    private MbContext[] columns = new MbContext[0];

    private boolean constrainedIntra;
    /** Whether intra macroblocks take nC from intra ones alone, so that partition B does not need partition C. */
    private boolean separatesIntra;

    private int column;

    public void startSlice(SliceHeader header) {
        if (columns.length != header.sps.widthMbs()) {
            columns = new MbContext[header.sps.widthMbs()];
            for (int i = 0; i < columns.length; i++) {
                columns[i] = new MbContext();
            }
        }
        for (MbContext context : columns) {
            context.address = -1;
        }
        constrainedIntra = header.pps.constrainedIntra();
        separatesIntra = constrainedIntra && header.partitioned;
    }

    /** Moves to the slice's next macroblock, with a cleared {@link #current}. */
    public void start(int address) {
        column = address % columns.length;
        left = column > 0 && columns[column - 1].address == address - 1 ? columns[column - 1] : ABSENT;
        top = address >= columns.length && columns[column].address == address - columns.length
                ? columns[column]
                : ABSENT;
        lowerLeft = left;
        current.clear();
        current.address = address;
    }

    /** As {@link #start} in an MBAFF frame, for a field or frame macroblock; the pairs keep it when it is finished. */
    void startInPair(PairContexts pairs, int address, boolean field) {
        left = pairs.left(field);
        lowerLeft = pairs.leftOf(field, 8);
        top = pairs.top(field);
        current.clear();
        current.address = address;
        current.field = field;
    }

    /** Keeps the current macroblock as a neighbour of those to come. */
    public void finish() {
        MbContext spare = columns[column];
        columns[column] = current;
        current = spare;
    }

    /** Whether intra prediction may use the left and the upper macroblock, as {@link Sides}. */
    public int intraSides() {
        return (servesIntra(left) || servesIntra(lowerLeft) ? Sides.LEFT : 0) | (servesIntra(top) ? Sides.TOP : 0);
    }

    private boolean servesIntra(MbContext neighbour) {
        return neighbour != ABSENT && (!constrainedIntra || neighbour.type.isIntra());
    }

    public int predictedIntraMode(int block) {
        int a = LEFT_OF[block];
        int b = ABOVE[block];
        if (a >= 32 && !servesIntra(block < 8 ? left : lowerLeft) || b >= 32 && !servesIntra(top)) {
            return SmallIntraPredictor.DC;
        }
        int modeA = (int) ((a >= 32 ? left : current).intraModes >>> 4 * (a & 15)) & 15;
        int modeB = (int) ((b >= 32 ? top : current).intraModes >>> 4 * (b & 15)) & 15;
        return Math.min(modeA, modeB);
    }

    /** nC of a luma or chroma AC block. */
    public int expectedCoeffs(int block) {
        int a = totalCoeffs(left, LEFT_OF[block]);
        int b = totalCoeffs(top, ABOVE[block]);
        if (separatesIntra && current.type.isIntra()) {
            // An inter neighbour counts as empty, as in the reference software. 9.2.1 would leave it out of the mean.
            a = LEFT_OF[block] >= 32 && !servesIntra(leftOf(block)) ? Math.min(0, a) : a;
            b = ABOVE[block] >= 32 && !servesIntra(top) ? Math.min(0, b) : b;
        }
        return a >= 0 && b >= 0 ? a + b + 1 >> 1 : Math.max(0, Math.max(a, b));
    }

    /** Whether nC of a block does without the blocks of a partition that cannot be read. */
    boolean knowsExpectedCoeffs(int block) {
        boolean apart = separatesIntra && current.type.isIntra();
        return (isKnown(left, LEFT_OF[block]) || apart && !servesIntra(leftOf(block)))
                && (isKnown(top, ABOVE[block]) || apart && !servesIntra(top));
    }

    private boolean isKnown(MbContext neighbour, int block) {
        return ((block >= 32 ? neighbour : current).unknownBlocks >> (block & 31) & 1) == 0;
    }

    private MbContext leftOf(int block) {
        return (block & (block < Macroblock.CB_AC ? 8 : 2)) == 0 ? left : lowerLeft;
    }

    private int totalCoeffs(MbContext neighbour, int block) {
        MbContext owner = block >= 32 ? neighbour : current;
        return owner == ABSENT ? -1 : (owner.codedBlocks >> (block & 31) & 1) * owner.totalCoeffs[block & 31];
    }

    public int skipIncrement() {
        return count(left != ABSENT && !left.skipped, top != ABSENT && !top.skipped);
    }

    /** For the first bin of mb_type in an I slice. */
    public int intraTypeIncrement() {
        return count(isLargeIntra(left), isLargeIntra(top));
    }

    private static boolean isLargeIntra(MbContext mb) {
        return mb.type == MacroblockType.INTRA_16X16 || mb.type == MacroblockType.PCM;
    }

    /** For the first bin of mb_type in a B slice. */
    public int directIncrement() {
        return count(
                left != ABSENT && left.type != MacroblockType.DIRECT,
                top != ABSENT && top.type != MacroblockType.DIRECT);
    }

    public int transformSizeIncrement() {
        return count(left.transform8x8, top.transform8x8);
    }

    public int chromaModeIncrement() {
        return count(left.chromaMode != 0, top.chromaMode != 0);
    }

    /** For a quadrant's bin of coded_block_pattern, given the bins before it. */
    public int lumaPatternIncrement(int quadrant, int soFar) {
        int a = (quadrant & 1) != 0 ? soFar : left == ABSENT ? 15 : left.pattern;
        int b = (quadrant & 2) != 0 ? soFar : top == ABSENT ? 15 : top.pattern;
        return (~a >> (quadrant ^ 1) & 1) + 2 * (~b >> (quadrant ^ 2) & 1);
    }

    /** For chroma bin 0 or 1 of coded_block_pattern. */
    public int chromaPatternIncrement(int bin) {
        return 4 * bin + (left.pattern >> 4 > bin ? 1 : 0) + (top.pattern >> 4 > bin ? 2 : 0);
    }

    public int refIdxIncrement(int list, int partition) {
        int quadrant = Partitions.quadrant(partition);
        int a = ((quadrant & 1) != 0 ? current : left).laterRefs >> 4 * list + (quadrant ^ 1) & 1;
        int b = ((quadrant & 2) != 0 ? current : top).laterRefs >> 4 * list + (quadrant ^ 2) & 1;
        return a + 2 * b;
    }

    /** For the first bin of a vector difference's x (0) or y (1) component. */
    public int differenceIncrement(int list, int partition, int component) {
        int x = Partitions.x(partition);
        int y = Partitions.y(partition);
        MbContext a = x > 0 ? current : left;
        MbContext b = y > 0 ? current : top;
        int sums = (a.hasDifferences ? a.differences[16 * list + 4 * y + (x - 1 & 3)] : 0)
                + (b.hasDifferences ? b.differences[16 * list + 4 * (y - 1 & 3) + x] : 0);
        int sum = sums >> 16 * component & 0xFFFF;
        return sum < 3 ? 0 : sum > 32 ? 2 : 1;
    }

    /** For coded_block_flag of a block, numbered as in {@link Macroblock#codedBlocks}. */
    public int codedBlockIncrement(int block) {
        return isCoded(left, LEFT_OF[block]) + 2 * isCoded(top, ABOVE[block]);
    }

    private int isCoded(MbContext neighbour, int block) {
        MbContext owner = block >= 32 ? neighbour : current;
        return owner == ABSENT ? (current.type.isIntra() ? 1 : 0) : owner.codedBlocks >> (block & 31) & 1;
    }

    private static int count(boolean a, boolean b) {
        return (a ? 1 : 0) + (b ? 1 : 0);
    }

    private static byte[] neighbours(int dx, int dy) {
        byte[] table = new byte[27];
        for (int block = 0; block < table.length; block++) {
            if (block < Macroblock.CB_AC) {
                int x = Blocks.column(block) - dx;
                int y = Blocks.row(block) - dy;
                table[block] = (byte) (Blocks.at(x, y) + ((x | y) < 0 ? 32 : 0));
            } else if (block < Macroblock.LUMA_DC) {
                int step = dx + 2 * dy;
                table[block] = (byte) ((block ^ step) + ((block & step) == 0 ? 32 : 0));
            } else {
                table[block] = (byte) (block + 32);
            }
        }
        return table;
    }
}
