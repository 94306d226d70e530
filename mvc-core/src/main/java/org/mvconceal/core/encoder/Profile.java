package org.mvconceal.core.encoder;

/** The profiles that the encoder writes (A.2, H.10.1). */
public enum Profile {
    /** CAVLC and slice groups, no B pictures. */
    BASELINE(66, "Baseline"),
    /** No 8x8 transform. */
    MAIN(77, "Main"),
    /** With two views this means Stereo High, and with more Multiview High. */
    HIGH(100, "High"),
    STEREO_HIGH(128, "Stereo High"),
    MULTIVIEW_HIGH(118, "Multiview High"),
    /** CAVLC, with B pictures, slice groups and data partitions. */
    EXTENDED(88, "Extended");

    final int idc;
    private final String title;

    Profile(int idc, String title) {
        this.idc = idc;
        this.title = title;
    }

    /** The name in the standard. */
    public String title() {
        return title;
    }
}
