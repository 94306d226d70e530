package org.mvconceal.core.encoder;

/** The profiles that the encoder writes (A.2, H.10.1). */
public enum Profile {
    /** CAVLC, no B pictures; the only one with slice groups. */
    BASELINE(66),
    /** No 8x8 transform. */
    MAIN(77),
    /** With two views this means Stereo High, and with more Multiview High. */
    HIGH(100),
    STEREO_HIGH(128),
    MULTIVIEW_HIGH(118);

    final int idc;

    Profile(int idc) {
        this.idc = idc;
    }
}
