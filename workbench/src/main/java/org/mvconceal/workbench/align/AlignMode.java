package org.mvconceal.workbench.align;

/** What to do where a stream and its original differ in length. */
public enum AlignMode {
    /** Align them, and refuse if that is unsure. */
    AUTO,
    /** Align them, and take the best guess if that is unsure. */
    ANYWAY,
    /** Pair the pictures by position. */
    OFF
}
