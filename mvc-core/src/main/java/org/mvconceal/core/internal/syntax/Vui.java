package org.mvconceal.core.internal.syntax;

/** Reads past the video usability information (E.1.1), of which only the frame rate matters here. */
final class Vui {
    private Vui() {}

    /** Zero if there is none. Encoders cut the VUI short at times, which is harmless unless more syntax follows. */
    static double frameRate(BitReader in, boolean moreFollows) {
        try {
            skipDisplayFields(in);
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
            return rate;
        } catch (BitstreamException e) {
            if (moreFollows) {
                throw e;
            }
            return 0;
        }
    }

    private static void skipDisplayFields(BitReader in) {
        if (in.flag() && in.bits(8) == 255) {
            in.skip(32);
        }
        if (in.flag()) {
            in.skip(1);
        }
        if (in.flag()) {
            in.skip(4);
            in.skip(in.flag() ? 24 : 0);
        }
        if (in.flag()) {
            skipCodes(in, 2);
        }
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
