package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.structure.Gop;

/** Every registered method, on pairs of streams that differ only in what is lost. */
class NoPeekingTest {
    private static final int FRAMES = 9;
    private static final int COLUMNS = LossyDecodes.WIDTH / 16;

    /** One slice for each macroblock, so that any of them can be swapped for another encode's. */
    private record Pair(List<Packet> sent, List<Packet> swapped) {
        static Pair of(Gop gop, String geometry) {
            EncoderSettings settings = new EncoderSettings()
                    .layout(Geometries.load().layout(geometry, 3))
                    .gop(gop)
                    .slicing(Slicing.macroblocks(1));
            List<Packet> sent = LossyDecodes.packets(Encoder.encode(settings, LossyDecodes.clip(3, FRAMES, 0)));
            List<Packet> other = LossyDecodes.packets(Encoder.encode(settings, LossyDecodes.clip(3, FRAMES, 1)));
            List<Packet> swapped = IntStream.range(0, sent.size())
                    .mapToObj(i -> (isLost(sent.get(i)) ? other : sent).get(i))
                    .toList();
            return new Pair(sent, LossyDecodes.packets(LossyDecodes.stream(swapped)));
        }
    }

    private static final Pair FORWARD = Pair.of(Gop.ippp().withIntraPeriod(4), "line-ipp");
    private static final Pair HIERARCHICAL = Pair.of(Gop.hierarchical(4), "line");

    static Stream<String> methods() {
        Stream<String> variants = Stream.of(
                "obma:refs=disparity", "fusion:preset=fast", "fusion:lookahead=0", "restore:window=4:base=obma");
        return Stream.concat(Methods.load().all().stream().map(ConcealmentMethod::name), variants);
    }

    /** Scattered macroblocks, a whole instant, and one view of another. */
    private static boolean isLost(int view, int frame, int address) {
        return frame == 6 || frame == 3 && view == 1 || frame > 0 && (7 * address + 3 * frame + view) % 11 == 0;
    }

    private static boolean isLost(Packet packet) {
        return packet.slice()
                .filter(slice -> isLost(slice.view(), slice.frame(), packet.macroblocks()[0]))
                .isPresent();
    }

    private static DecoderOptions masked(DecoderOptions options) {
        return options.mask(
                (view, frame, width, height) -> {
                    BitSet lost = new BitSet();
                    IntStream.range(0, width * height)
                            .filter(address -> isLost(view, frame, address))
                            .forEach(lost::set);
                    return lost;
                },
                false);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void whatAMaskErasesDoesNotReachTheOutput(String method) {
        assertThat(LossyDecodes.checksums(LossyDecodes.decode(
                        FORWARD.swapped, masked(LossyDecodes.with(method)).threads(3))))
                .hasSize(3 * FRAMES)
                .isEqualTo(
                        LossyDecodes.checksums(LossyDecodes.decode(FORWARD.sent, masked(LossyDecodes.with(method)))));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void lostPacketsDoNotReachTheOutputThroughAnErrorFreeDecodeBesideIt(String method) {
        List<List<Integer>> outputs = new ArrayList<>();
        for (List<Packet> packets : List.of(HIERARCHICAL.sent, HIERARCHICAL.swapped)) {
            LossyDecodes.decode(packets, new DecoderOptions());
            List<Packet> arrived =
                    packets.stream().filter(packet -> !isLost(packet)).toList();
            outputs.add(LossyDecodes.checksums(
                    LossyDecodes.decode(arrived, LossyDecodes.with(method).threads(1 + 7 * outputs.size()))));
        }
        assertThat(outputs.get(1)).hasSize(3 * FRAMES).isEqualTo(outputs.get(0));
    }

    @Test
    void aConcealerThatAsksForLostTypesIsCaught() {
        Supplier<Concealer> peeker = () -> new Concealer() {
            @Override
            public void conceal(DamagedPicture damaged) {
                for (int address : ConcealmentOrder.of(damaged.picture())) {
                    damaged.picture()
                            .samples()
                            .luma()
                            .set(
                                    16 * (address % COLUMNS),
                                    16 * (address / COLUMNS),
                                    damaged.lostType(address).ordinal());
                }
            }

            @Override
            public boolean usesLostInformation() {
                return true;
            }
        };
        DecoderOptions options = masked(new DecoderOptions().concealment(new Concealment("peeker", peeker, peeker)));
        assertThat(LossyDecodes.checksums(LossyDecodes.decode(FORWARD.swapped, options)))
                .isNotEqualTo(LossyDecodes.checksums(LossyDecodes.decode(FORWARD.sent, options)));
    }
}
