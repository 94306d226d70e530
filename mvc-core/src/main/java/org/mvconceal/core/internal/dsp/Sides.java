package org.mvconceal.core.internal.dsp;

/** Bits that name the neighbours of a block; the standard calls them A, B, C and D. */
public final class Sides {
    public static final int LEFT = 1;
    public static final int TOP = 2;
    public static final int TOP_RIGHT = 4;
    public static final int TOP_LEFT = 8;

    private Sides() {}
}
