package org.mvconceal.core.internal.frame;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.MacroblockPairs;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.Picture;

/**
 * How fields lie in a frame: their lines, macroblocks and motion. The macroblock in row r of a field is the one in row
 * 2r of the frame for a top field and 2r + 1 for a bottom field, just as a field macroblock of an MBAFF frame is.
 */
public final class Fields {
    private Fields() {}

    /** The address in the frame of a picture's macroblock. */
    public static int frameAddress(int address, PictureStructure structure, int widthMbs) {
        return structure.isField()
                ? MacroblockPairs.topAddress(address, widthMbs) + structure.parity() * widthMbs
                : address;
    }

    /** Of some addresses in a frame, those that lie in one of its pictures, as that numbers them. */
    public static BitSet within(BitSet addresses, PictureStructure structure, int widthMbs) {
        if (!structure.isField()) {
            return addresses;
        }
        BitSet own = new BitSet();
        addresses.stream()
                .filter(address -> MacroblockPairs.half(address, widthMbs) == structure.parity())
                .forEach(address -> own.set(MacroblockPairs.pair(address, widthMbs)));
        return own;
    }

    /** Some addresses in a frame, and the other macroblocks of their pairs. */
    public static BitSet wholePairs(BitSet addresses, int widthMbs) {
        BitSet pairs = (BitSet) addresses.clone();
        addresses.stream().forEach(address -> pairs.set(MacroblockPairs.partner(address, widthMbs)));
        return pairs;
    }

    /** A window on the lines of a frame that make one of its pictures. */
    public static Picture lines(Picture frame, PictureStructure structure) {
        return structure.isField() ? frame.field(structure.parity()) : frame;
    }

    /** One field of a frame's samples, as a picture to predict from. */
    static Picture copy(Picture frame, int parity) {
        Picture field = Picture.allocate(frame.width(), frame.height() / 2, Interpolator.MARGIN);
        field.paste(frame.field(parity), 0, 0);
        field.extendEdges();
        return field;
    }

    /** Fills a frame from its top and bottom fields. */
    static void weave(List<Frame> fields, Frame frame) {
        BitSet unfounded = new BitSet();
        for (int parity = 0; parity < 2; parity++) {
            Frame field = fields.get(parity);
            frame.samples().field(parity).paste(field.samples(), 0, 0);
            for (int address = 0; address < field.sizeMbs(); address++) {
                int to = frameAddress(address, PictureStructure.field(parity), frame.widthMbs());
                frame.copyMacroblock(field, address, to);
                frame.motion.fieldMbs[to] = true;
                copyContamination(field, address, frame, to);
                copyContamination(field, address, frame, MacroblockPairs.partner(to, frame.widthMbs()));
                unfounded.set(to, field.missingReference().get(address));
                for (int block = 0; block < 32; block += 4) {
                    copyQuadrant(field.motion, 32 * address + block, frame, 32 * to + block);
                }
            }
        }
        frame.setMissingReference(unfounded);
    }

    /** Fills a field from its frame. A frame macroblock gives its motion to the half of the field's that it covers. */
    static void split(Frame frame, Frame field) {
        PictureStructure structure = field.id().structure();
        int width = frame.widthMbs();
        field.samples().paste(lines(frame.samples(), structure), 0, 0);
        for (int address = 0; address < field.sizeMbs(); address++) {
            int own = frameAddress(address, structure, width);
            int other = MacroblockPairs.partner(own, width);
            field.copyMacroblock(frame, frame.status(other) == MacroblockStatus.RECEIVED ? own : other, address);
            copyContamination(frame, own, field, address);
            copyContamination(frame, other, field, address);
            for (int block = 0; block < 32; block += 4) {
                int covering = Math.min(own, other) + (block >> 3 & 1) * width;
                int from = frame.motion.fieldMbs[own] ? 32 * own + block : 32 * covering + (block & ~8);
                copyQuadrant(frame.motion, from, field, 32 * address + block);
            }
        }
        field.setMissingReference(within(frame.missingReference(), structure, width));
    }

    private static void copyContamination(Frame from, int source, Frame to, int address) {
        if (from.contamination.touchesMacroblock(source)) {
            to.contamination.setMacroblock(address);
        }
        if (from.guessedMotion.get(source)) {
            to.guessedMotion.set(address);
        }
    }

    /** A vector that points to a frame becomes one to the field of the same parity. */
    private static void copyQuadrant(MotionField from, int source, Frame picture, int block) {
        PictureId target = from.target(source);
        if (target == null) {
            return;
        }
        boolean ofField = target.structure().isField();
        MotionField to = picture.motion;
        to.refIndices[block >> 2] = from.refIndices[source >> 2];
        to.setWeight(block, from.weight(source));
        to.slots[block >> 2] = (short) to.slotOf(
                from.targetOrder(source),
                ofField ? target.structure() : picture.id().structure());
        for (int i = 0; i < 4; i++) {
            int mv = from.vectors[source + i];
            to.vectors[block + i] = ofField ? mv : Mv.of(Mv.x(mv), Mv.y(mv) / 2);
        }
    }

    /** The frame that a block of a field macroblock predicts from; null for none, and for its own. */
    static @Nullable PictureId frameTarget(Frame frame, int block) {
        PictureId target = frame.motion.target(block) == null
                ? null
                : frame.motion.targetOrder(block).id(PictureStructure.FRAME);
        return frame.id().equals(target) ? null : target;
    }

    /**
     * The vector of such a block in frame lines, and stretched from the time between the fields to that between the
     * frames.
     */
    static int frameVector(Frame frame, int block) {
        PictureId field = frame.motion.target(block);
        PictureId whole = frameTarget(frame, block);
        if (field == null || whole == null) {
            return Mv.ZERO;
        }
        int parity = MacroblockPairs.half(block / 32, frame.widthMbs());
        int coded = frame.motion.vectors[block];
        int mv = Mv.of(Mv.x(coded), 2 * Mv.y(coded) + 4 * (field.structure().parity() - parity));
        int span = frame.order.id(PictureStructure.field(parity)).time() - field.time();
        return span == 0 ? mv : Mv.scale(mv, frame.id().time() - whole.time(), span);
    }
}
