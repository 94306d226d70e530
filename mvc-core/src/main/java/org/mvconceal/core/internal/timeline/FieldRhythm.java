package org.mvconceal.core.internal.timeline;

import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;

/**
 * How the two fields of a frame follow each other.
 *
 * @param first a header of the field that is decoded first
 * @param distance from its order count to that of the second
 */
record FieldRhythm(SliceHeader first, int distance) {
    static FieldRhythm of(SliceHeader first, SliceHeader second) {
        return new FieldRhythm(first, PictureOrderCounter.fieldDistance(first, second));
    }

    boolean isLike(FieldRhythm other) {
        return first.structure == other.first.structure && distance == other.distance;
    }

    /**
     * Whether two fields in a row are what is left of two frames in this rhythm: each lies where a field of its parity
     * would, and not both in one frame.
     */
    boolean separates(SliceHeader a, SliceHeader b) {
        int between = PictureOrderCounter.fieldDistance(a, b) - offsetOf(b) + offsetOf(a);
        return between != 0 && (distance == 0 || between % (2 * distance) == 0 && isInStep(a));
    }

    /** Whether a frame or a field has a count that it would have if all frames before it had two fields. */
    boolean isInStep(SliceHeader header) {
        int period = Math.abs(2 * distance);
        int offset = header.structure.isField() ? offsetOf(header) : Math.min(0, distance);
        boolean telling = header.sps.order().type() == 0 && Integer.bitCount(period) == 1;
        return !telling || (header.earliestLsb() - offset - first.pocLsb) % period == 0;
    }

    private int offsetOf(SliceHeader field) {
        return field.structure == first.structure ? 0 : distance;
    }

    /** What the header of a lost first field said, as far as the second one tells. */
    SliceHeader headerBefore(SliceHeader second) {
        SliceHeader lost = new SliceHeader(second.sps, second.pps, second.scales);
        Sps.PictureOrder order = second.sps.order();
        lost.viewId = second.viewId;
        lost.viewIndex = second.viewIndex;
        lost.reference = second.reference;
        lost.sequenceSetsSeen = second.sequenceSetsSeen;
        lost.type = second.type;
        lost.frameNum = second.frameNum;
        lost.structure = second.structure.opposite();
        lost.pocLsb = second.pocLsb - distance & (1 << order.log2MaxLsb()) - 1;
        lost.deltaPocTop = order.type() == 1 ? PictureOrderCounter.fieldDistance(lost, second) - distance : 0;
        return lost;
    }
}
