package org.mvconceal.core.internal.dsp;

/** Bits that name the neighbours of a block; the standard calls them A, B, C and D. */
public final class Sides {
    public static final int LEFT = 1;
    public static final int TOP = 2;
    public static final int TOP_RIGHT = 4;
    public static final int TOP_LEFT = 8;

    /**
     * Where constrained intra prediction may use only part of the left side, as can be in an MBAFF frame: its upper
     * half, its lower half, and the last sample of its upper half.
     */
    public static final int LEFT_UPPER = 32;

    public static final int LEFT_LOWER = 64;
    public static final int LEFT_MIDDLE = 128;

    /** The sides as they are for the blocks of a macroblock's upper or lower half. */
    public static int ofHalf(int sides, boolean lower) {
        return sides & 15 | ((sides & (lower ? LEFT_LOWER : LEFT_UPPER)) != 0 ? LEFT : 0);
    }

    private Sides() {}
}
