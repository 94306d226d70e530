package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;

/** Picture order counts of all three types (8.2.1), for frames. */
final class PictureOrderCounter {
    /** prevPicOrderCntMsb plus prevPicOrderCntLsb. */
    private int previousTop;

    private int frameNumOffset;
    private int previousFrameNum;
    private int previousPoc = -1;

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
        int max = 1 << header.sps.order().log2MaxLsb();
        int ahead = header.pocLsb - from & max - 1;
        return ahead > max / 2 ? ahead - max : ahead;
    }

    /** Sets the count of the next unit in decoding order; a lost one gets it only where frame_num implies it. */
    void count(AccessUnit unit) {
        SliceHeader header = unit.header;
        Sps.PictureOrder order = header.sps.order();
        frameNumOffset += unit.frameNum < previousFrameNum ? header.sps.maxFrameNum() : 0;
        previousFrameNum = unit.frameNum;
        int number = frameNumOffset + unit.frameNum;
        if (unit.isLost()) {
            if (order.type() != 0) {
                unit.setPoc(order.type() == 1 ? expected(order, number, true) : 2 * number);
            }
            return;
        }
        int top = switch (order.type()) {
            case 0 -> nearest(header, previousTop);
            case 1 -> expected(order, number, unit.reference) + header.deltaPocTop;
            // Type 2 shows pictures as they are decoded, however an encoder numbers them.
            default -> Math.max(previousPoc + 1, unit.reference ? 2 * number : 2 * number - 1);
        };
        unit.setPoc(top + Math.min(0, order.offsetTopToBottom() + header.deltaPocBottom));
        previousTop = unit.reference || guessed && top > previousTop ? top : previousTop;
        guessed &= !unit.reference;
        previousPoc = top;
        if (header.resetsNumbering()) {
            reset();
            previousTop = top - unit.poc;
            unit.poc = 0;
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
