package org.mvconceal.core.internal.recon;

import org.mvconceal.core.internal.dsp.EdgeFilter;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** The filtering strengths of block edges (8.7.2.1), packed as {@link EdgeFilter} takes them. */
final class BoundaryStrength {
    private static final int EACH = 0x0101_0101;

    private final Frame frame;
    private final MotionField motion;

    /** 1 for the edges of a field or of a field macroblock, whose lines lie twice as far apart; else 0. */
    private int field;

    BoundaryStrength(Frame frame) {
        this.frame = frame;
        motion = frame.motion;
    }

    void setField(boolean value) {
        field = value ? 1 : 0;
    }

    /** For the top edge of a macroblock whose upper neighbour is of the other kind, frame or field. */
    int ofMixedTop(int p, int q) {
        return isIntra(p, q)
                ? 3 * EACH
                : EACH + (codedLine(frame.codedBlocks[q], 0, false) | codedLine(frame.codedBlocks[p], 3, false));
    }

    /** For one line across such a left edge, between these rows of samples. */
    int ofMixedLeft(int p, int rowP, int q, int rowQ) {
        int coded = frame.codedBlocks[p] >> Blocks.at(3, rowP >> 2) | frame.codedBlocks[q] >> Blocks.at(0, rowQ >> 2);
        return isIntra(p, q) ? 4 : 1 + (coded & 1);
    }

    private boolean isIntra(int p, int q) {
        return frame.isIntra(q) || frame.isIntra(p);
    }

    /**
     * For edge 0 to 3 of macroblock q, vertical or horizontal; p is the macroblock before the edge, which is q itself
     * except on edge 0.
     */
    int of(int p, int q, int edge, boolean vertical) {
        if (isIntra(p, q)) {
            return edge == 0 && (vertical || field == 0) ? EdgeFilter.STRONGEST : 3 * EACH;
        }
        int coded = codedLine(frame.codedBlocks[q], edge, vertical)
                | codedLine(frame.codedBlocks[p], edge - 1 & 3, vertical);
        if (coded == EACH || edge > 0 && motion.uniform[q]) {
            return 2 * coded;
        }
        int moved = 0;
        // Only sub-macroblock partitions can change between the two segments of an 8x8 block.
        int step = motion.uniform[p] && motion.uniform[q] ? 4 : isCoarse(p) && isCoarse(q) ? 2 : 1;
        if (step > 1 && edge % 2 == 1) {
            return 2 * coded;
        }
        for (int i = 0; i < 4; i += step) {
            int before = MotionField.block(p, 0, vertical ? Blocks.at(edge - 1, i) : Blocks.at(i, edge - 1));
            int after = MotionField.block(q, 0, vertical ? Blocks.at(edge, i) : Blocks.at(i, edge));
            moved |= movesApart(before, after) ? EACH >>> 32 - 8 * step << 8 * i : 0;
        }
        return 2 * coded | moved & ~coded;
    }

    private boolean isCoarse(int address) {
        MacroblockType type = frame.macroblockType(address);
        return motion.uniform[address] || type == MacroblockType.INTER_16X8 || type == MacroblockType.INTER_8X16;
    }

    /** A one in the byte of each of the four blocks in a column or row that has coefficients. */
    private static int codedLine(int blocks, int line, boolean column) {
        if (column) {
            int bits = blocks >> Blocks.at(line, 0);
            return bits & 1 | (bits & 4) << 6 | (bits & 0x100) << 8 | (bits & 0x400) << 14;
        }
        int bits = blocks >> Blocks.at(0, line);
        return bits & 1 | (bits & 2) << 7 | (bits & 0x10) << 12 | (bits & 0x20) << 19;
    }

    private boolean movesApart(int p, int q) {
        short[] slots = motion.slots;
        int[] mv = motion.vectors;
        int p0 = slots[p >> 2];
        int p1 = slots[(p >> 2) + 4];
        int q0 = slots[q >> 2];
        int q1 = slots[(q >> 2) + 4];
        boolean straight = p0 == q0 && p1 == q1 && near(mv[p], mv[q]) && near(mv[p + 16], mv[q + 16]);
        return !straight && !(p0 == q1 && p1 == q0 && near(mv[p], mv[q + 16]) && near(mv[p + 16], mv[q]));
    }

    private boolean near(int a, int b) {
        return a == b || (Math.abs(Mv.x(a) - Mv.x(b)) | Math.abs(Mv.y(a) - Mv.y(b)) << field) < 4;
    }
}
