package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;

/** Picture order counts of all three types (8.2.1). */
final class PictureOrderCounter {
    /** prevPicOrderCntMsb plus prevPicOrderCntLsb. */
    private int previousTop;

    private int frameNumOffset;
    private int previousFrameNum;
    private int previousPoc = -1;
    private int bottomMinusTop;

    /** Whether {@link #previousTop} is a guess, which the pictures up to the next reference picture may raise. */
    private boolean guessed;

    /** Starts counting anew, as at an IDR picture. */
    void reset() {
        previousTop = 0;
        frameNumOffset = 0;
        previousFrameNum = 0;
        previousPoc = -1;
    }

    /** After a loss: the next type 0 count is the one nearest to this guess. */
    void expect(int poc) {
        previousTop = poc;
        guessed = true;
    }

    /** The count with the header's low bits that is nearest to a given one. */
    static int nearest(SliceHeader header, int to) {
        return to + advance(header, to);
    }

    /** How far that count lies after the given one, or before it if negative; zero where no count is coded. */
    static int advance(SliceHeader header, int from) {
        return advance(header, header.earliestLsb(), from);
    }

    private static int advance(SliceHeader header, int lsb, int from) {
        int max = 1 << header.sps.order().log2MaxLsb();
        int ahead = lsb - from & max - 1;
        return ahead > max / 2 ? ahead - max : ahead;
    }

    /**
     * How far the count of one field lies after that of another, if both have one frame_num and are references or not
     * alike.
     */
    static int fieldDistance(SliceHeader first, SliceHeader second) {
        return second.sps.order().type() == 0 ? advance(second, first.pocLsb) : offset(second) - offset(first);
    }

    /** What a type 1 count of a field, or of a frame's top field, adds to the expected one. */
    private static int offset(SliceHeader header) {
        return header.deltaPocTop
                + header.structure.parity() * header.sps.order().offsetTopToBottom();
    }

    /** Sets the count of the next unit in decoding order; a lost one gets it only where frame_num implies it. */
    void count(AccessUnit unit) {
        SliceHeader header = unit.header;
        Sps.PictureOrder order = header.sps.order();
        frameNumOffset += unit.frameNum < previousFrameNum ? header.sps.maxFrameNum() : 0;
        previousFrameNum = unit.frameNum;
        int number = frameNumOffset + unit.frameNum;
        if (unit.isLost()) {
            unit.bottomMinusTop = bottomMinusTop;
            if (order.type() != 0) {
                unit.setPoc(order.type() == 1 ? expected(order, number, true) : 2 * number);
            }
            return;
        }
        int first = switch (order.type()) {
            case 0 -> previousTop + advance(header, header.pocLsb, previousTop);
            case 1 -> expected(order, number, unit.reference) + offset(header);
            // Type 2 shows pictures as they are decoded, however an encoder numbers them.
            default -> Math.max(previousPoc + 1, unit.reference ? 2 * number : 2 * number - 1);
        };
        SliceHeader second = unit.secondField;
        if (!header.structure.isField()) {
            unit.bottomMinusTop = order.offsetTopToBottom() + header.deltaPocBottom;
        } else if (second != null) {
            // Operation 5 in the first field takes its count to zero before the second is counted.
            int distance =
                    !header.resetsNumbering() ? fieldDistance(header, second) : advance(second, 0) + offset(second);
            unit.bottomMinusTop = header.structure == PictureStructure.TOP_FIELD ? distance : -distance;
        }
        bottomMinusTop = unit.unpaired ? bottomMinusTop : unit.bottomMinusTop;
        int toOther = header.structure == PictureStructure.BOTTOM_FIELD ? -unit.bottomMinusTop : unit.bottomMinusTop;
        int toLast = second != null && second.reference ? toOther : 0;
        unit.setPoc(first + Math.min(0, toOther));
        previousTop = unit.reference || guessed && first > previousTop ? first + toLast : previousTop;
        guessed &= !unit.reference;
        previousPoc = first;
        if (header.resetsNumbering()) {
            reset();
            unit.pocBeforeReset = header.structure.isField() ? first : unit.poc;
            previousTop = first + toLast - unit.pocBeforeReset;
            unit.poc -= unit.pocBeforeReset;
        }
    }

    private static int expected(Sps.PictureOrder order, int number, boolean reference) {
        List<Integer> offsets = order.offsetsForRef();
        int frames = reference ? number : number - 1;
        int poc = reference ? 0 : order.offsetForNonRef();
        for (int i = 0; i < offsets.size() && i < frames; i++) {
            poc += offsets.get(i) * ((frames - 1 - i) / offsets.size() + 1);
        }
        return poc;
    }
}
