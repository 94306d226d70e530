package org.mvconceal.core.internal.recon;

import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** Derives a macroblock's vectors from its neighbours' (8.4.1) and stores them in the frame. */
public final class MotionPredictor {
    private static final int ABSENT = Neighbours.ABSENT;

    private final SliceContext slice;
    private final MotionField motion;
    private final DirectPredictor direct;
    private final int[] partitions = new int[16];
    private final boolean mbaff;
    private int address;

    /** The neighbours that are known to be available and to lie at the usual addresses; none in an MBAFF frame. */
    private int sides;

    public MotionPredictor(SliceContext slice) {
        this.slice = slice;
        motion = slice.frame.motion;
        mbaff = slice.header.mbaff();
        direct = new DirectPredictor(slice);
    }

    /** Moves to a macroblock; the other methods speak of it. */
    public void start(int macroblockAddress) {
        address = macroblockAddress;
        sides = mbaff ? 0 : slice.neighbours.availableSides(address);
    }

    /** Derives and stores all the motion of an inter macroblock. */
    public void derive(Macroblock mb) {
        if (mb.type == MacroblockType.SKIP) {
            slice.setMotion(address, 0, Partitions.WHOLE, 0, skipVector());
            motion.uniform[address] = true;
            return;
        }
        int directQuadrants = mb.type == MacroblockType.DIRECT ? 15 : 0;
        for (int quadrant = 0; quadrant < 4 && mb.subShapes != 0; quadrant++) {
            directQuadrants |= mb.subShape(quadrant) == Partitions.SUB_DIRECT ? 1 << quadrant : 0;
        }
        motion.uniform[address] = mb.type == MacroblockType.INTER_16X16;
        if (directQuadrants != 0) {
            deriveDirect(directQuadrants);
        }
        if (directQuadrants != 15) {
            addDifferences(mb);
        }
    }

    /** Derives and stores the direct motion of the quadrants whose bits are set. */
    public void deriveDirect(int quadrants) {
        if (slice.header.spatialDirect) {
            int ref0 = lowestNeighbourRef(0);
            int ref1 = lowestNeighbourRef(1);
            int mv0 = ref0 < 0 ? Mv.ZERO : predict(0, Partitions.WHOLE, ref0);
            int mv1 = ref1 < 0 ? Mv.ZERO : predict(1, Partitions.WHOLE, ref1);
            boolean none = (ref0 & ref1) < 0;
            direct.setSpatial(none ? 0 : ref0, mv0, none ? 0 : ref1, mv1);
        }
        direct.derive(address, quadrants);
    }

    private void addDifferences(Macroblock mb) {
        int count = Partitions.list(mb, partitions);
        int next = mb.vectorsAt;
        for (int list = 0; list < slice.header.type.lists(); list++) {
            for (int i = 0; i < count; i++) {
                int refIdx = mb.refIdx(list, Partitions.quadrant(partitions[i]));
                int mv = refIdx < 0 ? Mv.ZERO : Mv.add(predict(list, partitions[i], refIdx), mb.data[next++]);
                slice.setMotion(address, list, partitions[i], refIdx, mv);
            }
        }
    }

    /** The vector of P_Skip (8.4.1.1). */
    public int skipVector() {
        int a = neighbour(0, -1, 0);
        int b = neighbour(0, 0, -1);
        boolean still = a == ABSENT || b == ABSENT || (refIdx(a) | vector(a)) == 0 || (refIdx(b) | vector(b)) == 0;
        return still ? Mv.ZERO : predict(0, Partitions.WHOLE, 0);
    }

    /** The predicted vector of a partition (8.4.1.3); the partitions before it must be stored in the frame. */
    public int predict(int list, int partition, int refIdx) {
        int x = Partitions.x(partition);
        int y = Partitions.y(partition);
        int a = neighbour(list, x - 1, 4 * y);
        int b = neighbour(list, x, 4 * y - 1);
        int c = diagonal(list, x, y, Partitions.width(partition));
        if (Partitions.width(partition) * Partitions.height(partition) == 8) {
            int preferred = Partitions.width(partition) == 4 ? (y == 0 ? b : a) : (x == 0 ? a : c);
            if (refIdx(preferred) == refIdx) {
                return vector(preferred);
            }
        }
        if (b == ABSENT && c == ABSENT) {
            return vector(a);
        }
        int matches = (refIdx(a) == refIdx ? 1 : 0) | (refIdx(b) == refIdx ? 2 : 0) | (refIdx(c) == refIdx ? 4 : 0);
        if (Integer.bitCount(matches) == 1) {
            return vector(matches == 1 ? a : matches == 2 ? b : c);
        }
        return Mv.median(vector(a), vector(b), vector(c));
    }

    /** MinPositive over the three neighbours (8.4.1.2.2); as an unsigned byte, -1 is the largest. */
    private int lowestNeighbourRef(int list) {
        int a = refIdx(neighbour(list, -1, 0)) & 0xFF;
        int b = refIdx(neighbour(list, 0, -1)) & 0xFF;
        return (byte) Math.min(Math.min(a, b), refIdx(diagonal(list, 0, 0, 4)) & 0xFF);
    }

    /** Neighbour C, or D where C is not available. */
    private int diagonal(int list, int x, int y, int width) {
        boolean later = y > 0 && (x + width > 3 || Blocks.at(x + width, y - 1) > Blocks.at(x, y));
        int c = later ? ABSENT : neighbour(list, x + width, 4 * y - 1);
        return c != ABSENT ? c : neighbour(list, x - 1, 4 * y - 1);
    }

    /**
     * The index in the motion field of the block in a column of blocks and a row of samples, counted from this
     * macroblock.
     */
    private int neighbour(int list, int x, int row) {
        int y = row >> 2;
        int side = y < 0 ? (x < 0 ? Sides.TOP_LEFT : x > 3 ? Sides.TOP_RIGHT : Sides.TOP) : x < 0 ? Sides.LEFT : 0;
        if ((side & ~sides) != 0) {
            int block = mbaff ? slice.neighbours.block(address, x, row) : ABSENT;
            return block == ABSENT ? ABSENT : block + MotionField.block(0, list, 0);
        }
        return MotionField.block(address + (y >> 2) * slice.frame.widthMbs() + (x >> 2), list, Blocks.at(x, y));
    }

    private int refIdx(int block) {
        int refIdx = block == ABSENT ? -1 : motion.refIndices[block >> 2];
        return refIdx < 0 || !isOfOtherKind(block) ? refIdx : motion.fieldMbs[address] ? 2 * refIdx : refIdx / 2;
    }

    private int vector(int block) {
        if (block == ABSENT) {
            return Mv.ZERO;
        }
        int mv = motion.vectors[block];
        return isOfOtherKind(block) ? Mv.of(Mv.x(mv), motion.fieldMbs[address] ? Mv.y(mv) / 2 : 2 * Mv.y(mv)) : mv;
    }

    /** Whether one of the block's macroblock and this one is a field macroblock, and the other not (8.4.1.3.2). */
    private boolean isOfOtherKind(int block) {
        return mbaff && motion.fieldMbs[block >> 5] != motion.fieldMbs[address];
    }
}
