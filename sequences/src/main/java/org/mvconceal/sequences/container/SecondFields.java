package org.mvconceal.sequences.container;

import org.jspecify.annotations.Nullable;

/** Tells the slices of second fields, whose time stamps would double the frame rate, from those that start frames. */
final class SecondFields {
    private @Nullable SequenceOutline sequence;
    private SequenceOutline.@Nullable PictureNumbers previous;
    private boolean second;

    /** Takes each unit in turn, and says whether the base view is in a second field by then. */
    boolean isInOne(byte[] unit) {
        if (Nal.type(unit) == Nal.SPS) {
            sequence = new SequenceOutline(unit);
            second &= sequence.allowsFields();
        } else if (sequence != null
                && sequence.allowsFields()
                && Nal.isSlice(unit)
                && Nal.viewOf(unit) == Nal.BASE_VIEW) {
            SequenceOutline.PictureNumbers picture = sequence.pictureOf(unit);
            if (!picture.equals(previous)) {
                second = !second
                        && previous != null
                        && previous.frameNum() == picture.frameNum()
                        && previous.parity() + picture.parity() == 1;
                previous = picture;
            }
        }
        return second;
    }
}
