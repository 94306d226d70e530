package org.mvconceal.core.internal.frame;

import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;

/**
 * An entry of a reference picture list.
 *
 * @param structure that of the picture, or one of its fields in the lists of a field macroblock (8.4.2.1)
 * @param missing whether the frame only stands in for a picture that never came
 */
public record Reference(Frame frame, PictureStructure structure, Term kind, boolean missing) {
    public Reference(Frame frame, Term kind, boolean missing) {
        this(frame, frame.id().structure(), kind, missing);
    }

    public Reference(Frame frame, Term kind) {
        this(frame, kind, false);
    }

    public Reference asStandIn() {
        return new Reference(frame, structure, kind, true);
    }

    public Reference field(PictureStructure field) {
        return new Reference(frame, field, kind, missing);
    }

    public PictureId id() {
        return frame.order.id(structure);
    }

    public enum Term {
        SHORT_TERM,
        LONG_TERM,
        INTER_VIEW
    }

    /** PicOrderCnt. */
    public int time() {
        return frame.order.count(structure);
    }
}
