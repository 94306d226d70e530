package org.mvconceal.sequences.container;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.decode.CAVLCReader;
import org.jcodec.common.io.BitReader;

/**
 * As much of a sequence parameter set (7.3.2.1.1, H.7.3.2.1.4) as it takes to put pictures from separate files in
 * order, and to tell fields from frames. It checks nothing, which is left to the decoder: damaged input only gives a
 * wrong order.
 */
final class SequenceOutline {
    private static final Set<Integer> PROFILES_WITHOUT_CHROMA_FORMAT = Set.of(66, 77, 88);
    private static final int MAX_COUNT = 1024;
    private static final int SLICE_HEADER_BYTES = 48;
    private static final int EXTENDED_ASPECT_RATIO = 255;

    private final int frameNumBits;
    /** 0 where slices carry no pic_order_cnt_lsb. */
    private final int orderCountBits;

    private final boolean frameMbsOnly;
    private final List<Integer> viewIds = new ArrayList<>();

    /** What tells one picture of a view from the next (7.4.1.2.4). */
    record PictureNumbers(
            int frameNum, int orderCountLsb, int orderCountBits, int idrPicId, boolean reference, int parity) {
        /** The parity of a frame; that of a top field is 0, and of a bottom field 1. */
        static final int FRAME = -1;
        /** Views may count picture order in different numbers of bits; those that both have must agree. */
        boolean sameInstant(PictureNumbers other) {
            int bits = Math.min(orderCountBits, other.orderCountBits);
            return parity == other.parity
                    && (bits == 0
                            ? frameNum == other.frameNum
                            : (orderCountLsb - other.orderCountLsb) % (1 << bits) == 0);
        }
    }

    SequenceOutline(byte[] unit) {
        BitReader bits = payload(unit, 1, unit.length);
        int profile = bits.readNBit(8);
        bits.skip(16);
        skipCodes(bits, 1);
        if (!PROFILES_WITHOUT_CHROMA_FORMAT.contains(profile)) {
            skipCodes(bits, 3);
            bits.skip(1);
            skipScalingMatrix(bits);
        }
        frameNumBits = 4 + count(bits, 12);
        int orderType = count(bits, 2);
        orderCountBits = orderType == 0 ? 4 + count(bits, 12) : 0;
        if (orderType == 1) {
            bits.skip(1);
            skipCodes(bits, 2);
            skipCodes(bits, count(bits, MAX_COUNT));
        }
        skipCodes(bits, 1);
        bits.skip(1);
        skipCodes(bits, 2);
        frameMbsOnly = bits.readBool();
        bits.skip(frameMbsOnly ? 1 : 2);
        skipCodes(bits, bits.readBool() ? 4 : 0);
        if (Nal.type(unit) == Nal.SUBSET_SPS) {
            skipVui(bits);
            bits.skip(1);
            for (int i = count(bits, MAX_COUNT); i >= 0; i--) {
                viewIds.add(count(bits, MAX_COUNT));
            }
        }
    }

    boolean allowsFields() {
        return !frameMbsOnly;
    }

    /** The view order index of a view id, or -1. */
    int viewOrder(int viewId) {
        return viewIds.indexOf(viewId);
    }

    PictureNumbers pictureOf(byte[] slice) {
        boolean extended = Nal.type(slice) == Nal.SLICE_EXTENSION;
        BitReader bits = payload(slice, extended ? Nal.EXTENDED_HEADER_BYTES : 1, SLICE_HEADER_BYTES);
        skipCodes(bits, 3);
        int frameNum = bits.readNBit(frameNumBits);
        int parity = !frameMbsOnly && bits.readBool() ? bits.readNBit(1) : PictureNumbers.FRAME;
        boolean idr = extended ? (slice[1] & 0x40) == 0 : Nal.type(slice) == Nal.IDR_SLICE;
        int idrPicId = idr ? CAVLCReader.readUE(bits) : -1;
        int orderCount = orderCountBits > 0 ? bits.readNBit(orderCountBits) : 0;
        return new PictureNumbers(frameNum, orderCount, orderCountBits, idrPicId, (slice[0] & 0x60) != 0, parity);
    }

    private static BitReader payload(byte[] unit, int from, int bytes) {
        ByteBuffer payload = ByteBuffer.wrap(Arrays.copyOfRange(unit, from, from + bytes + Integer.BYTES));
        H264Utils.unescapeNAL(payload);
        return BitReader.createBitReader(payload);
    }

    private static void skipScalingMatrix(BitReader bits) {
        for (int list = bits.readBool() ? 0 : 8; list < 8; list++) {
            int scale = bits.readBool() ? 8 : 0;
            for (int i = 0; i < (list < 6 ? 16 : 64) && scale != 0; i++) {
                scale = scale + CAVLCReader.readSE(bits, "delta_scale") & 0xFF;
            }
        }
    }

    /** The flag that announces it, and E.1.1. */
    private static void skipVui(BitReader bits) {
        if (!bits.readBool()) {
            return;
        }
        bits.skip(bits.readBool() && bits.readNBit(8) == EXTENDED_ASPECT_RATIO ? 32 : 0);
        bits.skip(bits.readBool() ? 1 : 0);
        if (bits.readBool()) {
            bits.skip(4);
            bits.skip(bits.readBool() ? 24 : 0);
        }
        skipCodes(bits, bits.readBool() ? 2 : 0);
        bits.skip(bits.readBool() ? 65 : 0);
        boolean nalHrd = skipHrd(bits);
        boolean vclHrd = skipHrd(bits);
        bits.skip(nalHrd || vclHrd ? 2 : 1);
        if (bits.readBool()) {
            bits.skip(1);
            skipCodes(bits, 6);
        }
    }

    /** The flag that announces it, and E.1.2. */
    private static boolean skipHrd(BitReader bits) {
        if (!bits.readBool()) {
            return false;
        }
        int schedules = count(bits, 31) + 1;
        bits.skip(8);
        for (int i = 0; i < schedules; i++) {
            skipCodes(bits, 2);
            bits.skip(1);
        }
        bits.skip(20);
        return true;
    }

    private static void skipCodes(BitReader bits, int codes) {
        for (int i = 0; i < codes; i++) {
            CAVLCReader.readUE(bits);
        }
    }

    private static int count(BitReader bits, int max) {
        return Math.max(0, Math.min(max, CAVLCReader.readUE(bits)));
    }
}
