package org.mvconceal.core.internal.frame;

/** An entry of a reference picture list. */
public record Reference(Frame frame, Kind kind) {
    public enum Kind {
        SHORT_TERM,
        LONG_TERM,
        INTER_VIEW
    }

    public int time() {
        return frame.id().time();
    }
}
