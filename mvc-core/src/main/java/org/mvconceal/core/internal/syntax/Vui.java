package org.mvconceal.core.internal.syntax;

import org.mvconceal.sequences.video.Display;

/**
 * What matters here of the video usability information (E.1.1).
 *
 * @param frameRate pictures a second, or zero
 * @param bitsBeforePicStruct in a picture timing message; -1 if that has no pic_struct
 */
public record Vui(double frameRate, Display display, int bitsBeforePicStruct) {
    static final Vui NONE = new Vui(0);

    private static final int EXTENDED_SAR = 255;
    /** Table E-1, from aspect_ratio_idc 0. */
    private static final int[] SAMPLE_WIDTHS = {0, 1, 12, 10, 16, 40, 24, 20, 32, 80, 18, 15, 64, 160, 4, 3, 2};

    private static final int[] SAMPLE_HEIGHTS = {0, 1, 11, 11, 11, 33, 11, 11, 11, 33, 11, 11, 33, 99, 3, 2, 1};

    public Vui(double frameRate) {
        this(frameRate, Display.UNSTATED, -1);
    }

    /** Encoders cut the VUI short at times, which is harmless unless more syntax follows. */
    static Vui read(BitReader in, boolean moreFollows) {
        Display display = Display.UNSTATED;
        double rate = 0;
        int bitsBeforePicStruct = -1;
        try {
            display = readDisplay(in);
            if (in.flag()) {
                long tick = Integer.toUnsignedLong(in.bits(32));
                long scale = Integer.toUnsignedLong(in.bits(32));
                in.skip(1);
                rate = tick == 0 ? 0 : scale / (2.0 * tick);
            }
            int delayBits = Math.max(readHrd(in), readHrd(in));
            in.skip(delayBits > 0 ? 1 : 0);
            bitsBeforePicStruct = in.flag() ? delayBits : -1;
            if (in.flag()) {
                in.skip(1);
                skipCodes(in, 6);
            }
        } catch (BitstreamException e) {
            if (moreFollows) {
                throw e;
            }
        }
        return new Vui(rate, display, bitsBeforePicStruct);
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

    /** Returns the length of the two delays in a picture timing message; zero if the parameters are absent. */
    private static int readHrd(BitReader in) {
        if (!in.flag()) {
            return 0;
        }
        int count = in.ue("cpb_cnt_minus1", 31) + 1;
        in.skip(8);
        for (int i = 0; i < count; i++) {
            skipCodes(in, 2);
            in.skip(1);
        }
        in.skip(5);
        int delayBits = in.bits(5) + in.bits(5) + 2;
        in.skip(5);
        return delayBits;
    }

    private static void skipCodes(BitReader in, int count) {
        for (int i = 0; i < count; i++) {
            in.ue();
        }
    }
}
