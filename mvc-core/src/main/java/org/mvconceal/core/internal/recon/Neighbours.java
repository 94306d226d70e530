package org.mvconceal.core.internal.recon;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.MacroblockPairs;

/** Finds the neighbours of a slice's macroblocks, and says which are available (6.4.8 to 6.4.12). */
public final class Neighbours {
    static final int ABSENT = -1;

    private final SliceContext slice;
    private final Frame frame;
    private final @Nullable SliceContext[] owners;
    private final int width;
    private final boolean mbaff;

    Neighbours(SliceContext slice, @Nullable SliceContext[] owners) {
        this.slice = slice;
        this.owners = owners;
        frame = slice.frame;
        width = frame.widthMbs();
        mbaff = slice.header.mbaff();
    }

    /**
     * The index in the motion field's list 0 of the block that holds a place in or beside a macroblock, or {@link
     * #ABSENT}.
     *
     * @param x in blocks, from -1 to 4
     * @param row in samples, from -1 to 15
     */
    int block(int address, int x, int row) {
        int column = address % width + (x >> 2);
        if (column < 0 || column >= width) {
            return ABSENT;
        }
        int beside = address + (x >> 2);
        if (!mbaff) {
            int other = beside + (row >> 4) * width;
            return other < 0 || owners[other] != slice ? ABSENT : MotionField.block(other, 0, Blocks.at(x, row >> 2));
        }
        int half = MacroblockPairs.half(address, width);
        int line = MacroblockPairs.line(frame.motion.fieldMbs[address], half, row);
        int top = beside + (2 * (line >> 5) - half) * width;
        if (top < 0 || owners[top] != slice) {
            return ABSENT;
        }
        boolean field = frame.motion.fieldMbs[top];
        return MotionField.block(
                top + MacroblockPairs.halfAt(field, line) * width,
                0,
                Blocks.at(x, MacroblockPairs.rowAt(field, line) >> 2));
    }

    /** Outside MBAFF frames: the neighbouring macroblocks that are in this slice, as {@link Sides}. */
    int availableSides(int address) {
        int column = address % width;
        int sides = column > 0 && owners[address - 1] == slice ? Sides.LEFT : 0;
        int above = address - width;
        if (above >= 0) {
            sides |= owners[above] == slice ? Sides.TOP : 0;
            sides |= column + 1 < width && owners[above + 1] == slice ? Sides.TOP_RIGHT : 0;
            sides |= column > 0 && owners[above - 1] == slice ? Sides.TOP_LEFT : 0;
        }
        return sides;
    }

    /** The {@link Sides} that intra prediction may use. */
    public int intraSides(int address) {
        if (!mbaff && !slice.header.pps.constrainedIntra()) {
            return availableSides(address);
        }
        int sides = (servesIntra(address, 0, -1) ? Sides.TOP : 0)
                | (servesIntra(address, 4, -1) ? Sides.TOP_RIGHT : 0)
                | (servesIntra(address, -1, -1) ? Sides.TOP_LEFT : 0);
        boolean middle = servesIntra(address, -1, 7);
        boolean upper = middle && servesIntra(address, -1, 0);
        boolean lower = servesIntra(address, -1, 8) && servesIntra(address, -1, 15);
        // x264, like FFmpeg, counts the middle sample with the lower half, and its streams decode right only that way.
        return upper && lower
                ? sides | Sides.LEFT
                : sides
                        | (upper ? Sides.LEFT_UPPER : 0)
                        | (lower ? Sides.LEFT_LOWER : 0)
                        | ((slice.header.fromX264 ? lower : middle) ? Sides.LEFT_MIDDLE : 0);
    }

    private boolean servesIntra(int address, int x, int row) {
        int block = block(address, x, row);
        return block != ABSENT && (!slice.header.pps.constrainedIntra() || frame.isIntra(block >> 5));
    }

    /** Whether an intra macroblock's prediction reads samples of any of these macroblocks. */
    public boolean readsAny(Macroblock mb, BitSet addresses) {
        int available = intraSides(mb.address);
        int sides = Reconstructor.sidesRead(mb, Sides.ofHalf(available, false) | Sides.ofHalf(available, true));
        return (sides & Sides.LEFT) != 0 && (isAmong(addresses, mb, -1, 0) || isAmong(addresses, mb, -1, 15))
                || (sides & Sides.TOP) != 0 && isAmong(addresses, mb, 0, -1)
                || (sides & Sides.TOP_RIGHT) != 0 && isAmong(addresses, mb, 4, -1)
                || (sides & Sides.TOP_LEFT) != 0 && isAmong(addresses, mb, -1, -1);
    }

    private boolean isAmong(BitSet addresses, Macroblock mb, int x, int row) {
        return addresses.get(block(mb.address, x, row) >> 5);
    }
}
