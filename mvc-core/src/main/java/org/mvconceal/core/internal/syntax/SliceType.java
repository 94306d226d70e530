package org.mvconceal.core.internal.syntax;

/** slice_type modulo 5, in its order. */
public enum SliceType {
    P(1),
    B(2),
    I(0);

    private final int lists;

    SliceType(int lists) {
        this.lists = lists;
    }

    /** How many reference picture lists the slice has. */
    public int lists() {
        return lists;
    }
}
