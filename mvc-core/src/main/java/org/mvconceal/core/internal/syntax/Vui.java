package org.mvconceal.core.internal.syntax;

import org.mvconceal.sequences.video.Display;

/**
 * What matters here of the video usability information (E.1.1).
 *
 * @param frameRate pictures a second, or zero
 */
public record Vui(double frameRate, Display display) {
    static final Vui NONE = new Vui(0, Display.UNSTATED);

    private static final int EXTENDED_SAR = 255;
    /** Table E-1, from aspect_ratio_idc 0. */
    private static final int[] SAMPLE_WIDTHS = {0, 1, 12, 10, 16, 40, 24, 20, 32, 80, 18, 15, 64, 160, 4, 3, 2};

    private static final int[] SAMPLE_HEIGHTS = {0, 1, 11, 11, 11, 33, 11, 11, 11, 33, 11, 11, 33, 99, 3, 2, 1};

    public Vui(double frameRate) {
        this(frameRate, Display.UNSTATED);
    }

    /** Encoders cut the VUI short at times, which is harmless unless more syntax follows. */
    static Vui read(BitReader in, boolean moreFollows) {
        Display display = Display.UNSTATED;
        try {
            display = readDisplay(in);
            double rate = 0;
            if (in.flag()) {
                long tick = Integer.toUnsignedLong(in.bits(32));
                long scale = Integer.toUnsignedLong(in.bits(32));
                rate = tick == 0 ? 0 : scale / (2.0 * tick);
                in.skip(1);
            }
            if (moreFollows) {
                skipBufferFields(in);
            }
            return new Vui(rate, display);
        } catch (BitstreamException e) {
            if (moreFollows) {
                throw e;
            }
            return new Vui(0, display);
        }
    }

    private static Display readDisplay(BitReader in) {
        Display display = Display.UNSTATED;
        int aspect = in.flag() ? in.bits(8) : 0;
        if (aspect == EXTENDED_SAR) {
            display = display.withAspect(in.bits(16), in.bits(16));
        } else if (aspect < SAMPLE_WIDTHS.length) {
            display = display.withAspect(SAMPLE_WIDTHS[aspect], SAMPLE_HEIGHTS[aspect]);
        }
        if (in.flag()) {
            in.skip(1);
        }
        if (in.flag()) {
            in.skip(3);
            display = display.withFullRange(in.flag());
            in.skip(in.flag() ? 24 : 0);
        }
        if (in.flag()) {
            skipCodes(in, 2);
        }
        return display;
    }

    private static void skipBufferFields(BitReader in) {
        boolean nalHrd = skipHrd(in);
        boolean vclHrd = skipHrd(in);
        in.skip(nalHrd || vclHrd ? 2 : 1);
        if (in.flag()) {
            in.skip(1);
            skipCodes(in, 6);
        }
    }

    private static boolean skipHrd(BitReader in) {
        if (!in.flag()) {
            return false;
        }
        int count = in.ue("cpb_cnt_minus1", 31) + 1;
        in.skip(8);
        for (int i = 0; i < count; i++) {
            skipCodes(in, 2);
            in.skip(1);
        }
        in.skip(20);
        return true;
    }

    private static void skipCodes(BitReader in, int count) {
        for (int i = 0; i < count; i++) {
            in.ue();
        }
    }
}
