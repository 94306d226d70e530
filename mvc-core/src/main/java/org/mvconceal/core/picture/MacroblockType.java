package org.mvconceal.core.picture;

/** How a macroblock is predicted. */
public enum MacroblockType {
    /** The macroblock did not arrive. */
    UNKNOWN,
    INTRA_4X4,
    INTRA_8X8,
    INTRA_16X16,
    PCM,
    /** P_Skip: one predicted vector and no residual. */
    SKIP,
    /** B_Skip or B_Direct_16x16: derived vectors. */
    DIRECT,
    INTER_16X16,
    INTER_16X8,
    INTER_8X16,
    INTER_8X8;

    public boolean isIntra() {
        return this == INTRA_4X4 || this == INTRA_8X8 || this == INTRA_16X16 || this == PCM;
    }
}
