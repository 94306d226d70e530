package org.mvconceal.sequences.internal.scene;

/** Colours packed as 0xRRGGBB. */
final class Rgb {
    private Rgb() {}

    /** The colour that lies {@code share} of the way from a to b; the share is clipped to 0..1. */
    static int mix(int a, int b, double share) {
        int w = Math.max(0, Math.min(256, (int) (share * 256)));
        int redBlue = (a & 0xFF00FF) * (256 - w) + (b & 0xFF00FF) * w + 0x800080;
        int green = (a & 0xFF00) * (256 - w) + (b & 0xFF00) * w + 0x8000;
        return redBlue >>> 8 & 0xFF00FF | green >>> 8 & 0xFF00;
    }

    static int scale(int colour, double gain) {
        return scale(colour, gain, gain, gain);
    }

    static int scale(int colour, double red, double green, double blue) {
        return clip((colour >> 16) * red) << 16 | clip((colour >> 8 & 255) * green) << 8 | clip((colour & 255) * blue);
    }

    /** The nearest value in 0..255. */
    static int clip(double level) {
        return Math.max(0, Math.min(255, (int) (level + 0.5)));
    }
}
