package org.mvconceal.workbench.timeline;

import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.NalUnit;

/** Rewrites the fields of fixed length in headers, to make the streams of encoders with quirks. */
final class HeaderEdits {
    private HeaderEdits() {}

    static boolean isSlice(byte[] unit) {
        return Set.of(NalUnit.SLICE, NalUnit.IDR_SLICE).contains(unit[0] & 31);
    }

    /** The video with each picture's frame_num replaced; the function gets the picture and its coded number. */
    static CodedVideo renumbered(CodedVideo video, ToIntBiFunction<CodedVideo.Coded, Integer> number) {
        int bits = frameNumBits(video);
        return video.map((picture, unit) -> {
            if (!isSlice(unit)) {
                return unit;
            }
            BitReader in = new NalUnit(unit).payload();
            IntStream.range(0, 3).forEach(field -> in.ue());
            int position = in.position();
            return withField(unit, position, bits, number.applyAsInt(picture, in.bits(bits)));
        });
    }

    /** The video with gaps_in_frame_num_value_allowed_flag set. */
    static CodedVideo allowingGaps(CodedVideo video) {
        return video.map((picture, unit) -> {
            if ((unit[0] & 31) != NalUnit.SPS && (unit[0] & 31) != NalUnit.SUBSET_SPS) {
                return unit;
            }
            BitReader in = atFrameNumBits(unit);
            in.ue();
            if (in.ue() == 0) {
                in.ue();
            }
            in.ue();
            return withField(unit, in.position(), 1, 1);
        });
    }

    static int frameNumBits(CodedVideo video) {
        byte[] sps = video.units().stream()
                .filter(unit -> (unit[0] & 31) == NalUnit.SPS)
                .findFirst()
                .orElseThrow();
        return 4 + atFrameNumBits(sps).ue();
    }

    private static BitReader atFrameNumBits(byte[] sps) {
        BitReader in = new NalUnit(sps).payload();
        in.skip(24);
        in.ue();
        if ((sps[1] & 0xFF) >= 100) {
            IntStream.range(0, 3).forEach(field -> in.ue());
            in.skip(2);
        }
        return in;
    }

    private static byte[] withField(byte[] unit, int position, int bits, int value) {
        return new NalUnit(unit)
                .edit(0, rbsp -> {
                    for (int i = 0; i < bits; i++) {
                        int at = position + i;
                        int mask = 0x80 >> at % 8;
                        rbsp[at / 8] = (byte) (rbsp[at / 8] & ~mask | (value >> bits - 1 - i & 1) * mask);
                    }
                })
                .bytes();
    }
}
