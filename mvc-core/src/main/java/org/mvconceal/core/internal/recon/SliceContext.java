package org.mvconceal.core.internal.recon;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Fields;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.MacroblockPairs;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.Picture;

/**
 * A slice of a picture that is being built: its header, its reference lists, and which macroblocks it has so far. In an
 * MBAFF frame, the lists and samples are those of the macroblock claimed last: to a field macroblock, the frame and its
 * references appear as fields.
 */
public final class SliceContext {
    public final SliceHeader header;
    public final Frame frame;
    public final Neighbours neighbours;

    /** The picture as the macroblocks of one structure see it. */
    private static final class Aspect {
        final PictureStructure structure;
        final Picture samples;
        final Reference[][] lists = new Reference[2][];
        final int[][] slots = new int[2][];

        Aspect(Frame frame, PictureStructure structure, List<List<Reference>> references) {
            this.structure = structure;
            boolean split = structure != frame.id().structure();
            samples = split ? Fields.lines(frame.samples(), structure) : frame.samples();
            for (int list = 0; list < 2; list++) {
                List<Reference> entries = references.get(list);
                lists[list] = new Reference[(split ? 2 : 1) * entries.size()];
                slots[list] = new int[lists[list].length];
                for (int i = 0; i < lists[list].length; i++) {
                    Reference entry = split
                            ? entries.get(i / 2).field(i % 2 == 0 ? structure : structure.opposite())
                            : entries.get(i);
                    lists[list][i] = entry;
                    slots[list][i] = frame.motion.slotOf(entry.frame().order, entry.structure());
                }
            }
        }
    }

    private final Aspect whole;

    /** By parity, in an MBAFF frame. */
    private final List<Aspect> fields;

    private final Function<Frame, MotionField> motionOf;

    /** By address: the slice that holds each macroblock; shared by the slices of the picture. */
    private final @Nullable SliceContext[] owners;

    private Aspect aspect;

    SliceContext(
            SliceHeader header,
            List<List<Reference>> references,
            Frame frame,
            @Nullable SliceContext[] owners,
            Function<Frame, MotionField> motionOf) {
        this.motionOf = motionOf;
        this.header = header;
        this.frame = frame;
        this.owners = owners;
        whole = new Aspect(frame, frame.id().structure(), references);
        fields = header.mbaff()
                ? List.of(
                        new Aspect(frame, PictureStructure.TOP_FIELD, references),
                        new Aspect(frame, PictureStructure.BOTTOM_FIELD, references))
                : List.of();
        aspect = whole;
        neighbours = new Neighbours(this, owners);
    }

    /** Makes a macroblock part of this slice, and so a neighbour of those that follow. */
    void claim(Macroblock mb) {
        owners[mb.address] = this;
        if (!fields.isEmpty()) {
            aspect = mb.field ? fields.get(MacroblockPairs.half(mb.address, frame.widthMbs())) : whole;
        }
    }

    public int listLength(int list) {
        return aspect.lists[list].length;
    }

    public Reference reference(int list, int refIdx) {
        return aspect.lists[list][refIdx];
    }

    /** The index in the slice header's lists, where both fields of a frame have one entry. */
    int headerIndex(int refIdx) {
        return aspect == whole ? refIdx : refIdx >> 1;
    }

    /** The frame or the field that the macroblock lies in. */
    PictureStructure structure() {
        return aspect.structure;
    }

    /** PicOrderCnt of that frame or field. */
    int time() {
        return frame.order.count(aspect.structure);
    }

    /** The samples of that frame or field. */
    Picture samples() {
        return aspect.samples;
    }

    /** A macroblock's first line in those samples. */
    public int top(int address) {
        return 16 * (address / frame.widthMbs() >> (aspect == whole ? 0 : 1));
    }

    /** The co-located blocks in the first picture of list 1, for direct prediction. */
    Colocated colocated() {
        return new Colocated(frame, whole.lists[1][0].frame(), motionOf);
    }

    /** Stores one list of a partition's motion; a reference index of -1 marks the list as unused. */
    public void setMotion(int address, int list, int partition, int refIdx, int mv) {
        frame.motion.set(
                address, list, partition, refIdx, refIdx < 0 ? MotionField.NO_SLOT : aspect.slots[list][refIdx], mv);
    }

    /** DistScaleFactor of 8.4.1.2.3 for picture distances tb and td; td is not zero. */
    static int distanceScale(int tb, int td) {
        int clipped = Math.max(-128, Math.min(127, td));
        int tx = (16384 + Math.abs(clipped / 2)) / clipped;
        return Math.max(-1024, Math.min(1023, Math.max(-128, Math.min(127, tb)) * tx + 32 >> 6));
    }
}
