package org.mvconceal.core.picture;

/** Which lines of a frame a picture holds. */
public enum PictureStructure {
    FRAME,
    /** The even lines, counted from 0. */
    TOP_FIELD,
    BOTTOM_FIELD;

    /** The top field for parity 0, and the bottom field for 1. */
    public static PictureStructure field(int parity) {
        return parity == 0 ? TOP_FIELD : BOTTOM_FIELD;
    }

    public boolean isField() {
        return this != FRAME;
    }

    /** The line of the frame that the picture starts with. */
    public int parity() {
        return this == BOTTOM_FIELD ? 1 : 0;
    }

    /** The other field; for a frame, the frame. */
    public PictureStructure opposite() {
        return this == FRAME ? FRAME : field(1 - parity());
    }
}
