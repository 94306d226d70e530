package org.mvconceal.core.internal.recon;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.SliceHeader;

/** A slice of a frame that is being built: its header, its reference lists, and which macroblocks it has so far. */
public final class SliceContext {
    public final SliceHeader header;
    public final Frame frame;

    private final Reference[][] lists;
    private final int[][] slots;
    private final Function<Frame, MotionField> motionOf;
    private @Nullable MotionField colocated;
    /** By address: the slice that holds each macroblock; shared by the slices of the frame. */
    private final @Nullable SliceContext[] owners;

    public SliceContext(
            SliceHeader header,
            List<List<Reference>> references,
            Frame frame,
            @Nullable SliceContext[] owners,
            Function<Frame, MotionField> motionOf) {
        this.motionOf = motionOf;
        this.header = header;
        this.frame = frame;
        this.owners = owners;
        lists = new Reference[2][];
        slots = new int[2][];
        for (int list = 0; list < 2; list++) {
            lists[list] = references.get(list).toArray(new Reference[0]);
            slots[list] = new int[lists[list].length];
            for (int i = 0; i < lists[list].length; i++) {
                slots[list][i] = frame.motion.slotOf(lists[list][i].frame().id());
            }
        }
    }

    public int listLength(int list) {
        return lists[list].length;
    }

    public Reference reference(int list, int refIdx) {
        return lists[list][refIdx];
    }

    /** The motion of the first picture in list 1, for direct prediction. */
    MotionField colocated() {
        if (colocated == null) {
            colocated = motionOf.apply(lists[1][0].frame());
        }
        return colocated;
    }

    /** Stores one list of a partition's motion; a reference index of -1 marks the list as unused. */
    public void setMotion(int address, int list, int partition, int refIdx, int mv) {
        frame.motion.set(address, list, partition, refIdx, refIdx < 0 ? MotionField.NO_SLOT : slots[list][refIdx], mv);
    }

    /** Makes a macroblock part of this slice, and so a neighbour of those that follow. */
    public void claim(int address) {
        owners[address] = this;
    }

    /** The neighbouring macroblocks that are in this slice (6.4.8), as {@link Sides}. */
    public int availableSides(int address) {
        int width = frame.widthMbs();
        int column = address % width;
        int sides = column > 0 && owners[address - 1] == this ? Sides.LEFT : 0;
        int above = address - width;
        if (above >= 0) {
            sides |= owners[above] == this ? Sides.TOP : 0;
            sides |= column + 1 < width && owners[above + 1] == this ? Sides.TOP_RIGHT : 0;
            sides |= column > 0 && owners[above - 1] == this ? Sides.TOP_LEFT : 0;
        }
        return sides;
    }

    /** The neighbouring macroblocks that intra prediction may use. */
    public int intraSides(int address) {
        int sides = availableSides(address);
        for (int side = Sides.LEFT; side <= Sides.TOP_LEFT && header.pps.constrainedIntra(); side <<= 1) {
            if ((sides & side) != 0
                    && !frame.macroblockType(neighbour(address, side)).isIntra()) {
                sides &= ~side;
            }
        }
        return sides;
    }

    /** The address of the macroblock on one side. */
    public int neighbour(int address, int side) {
        int above = address - frame.widthMbs();
        return side == Sides.LEFT
                ? address - 1
                : side == Sides.TOP ? above : side == Sides.TOP_RIGHT ? above + 1 : above - 1;
    }

    /** DistScaleFactor of 8.4.1.2.3 for picture distances tb and td; td is not zero. */
    static int distanceScale(int tb, int td) {
        int clipped = Math.max(-128, Math.min(127, td));
        int tx = (16384 + Math.abs(clipped / 2)) / clipped;
        return Math.max(-1024, Math.min(1023, Math.max(-128, Math.min(127, tb)) * tx + 32 >> 6));
    }
}
