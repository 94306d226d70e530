package org.mvconceal.core.internal.frame;

/**
 * An entry of a reference picture list.
 *
 * @param missing whether the frame only stands in for a picture that never came
 */
public record Reference(Frame frame, Term kind, boolean missing) {
    public Reference(Frame frame, Term kind) {
        this(frame, kind, false);
    }

    public Reference asStandIn() {
        return new Reference(frame, kind, true);
    }

    public enum Term {
        SHORT_TERM,
        LONG_TERM,
        INTER_VIEW
    }

    public int time() {
        return frame.id().time();
    }
}
