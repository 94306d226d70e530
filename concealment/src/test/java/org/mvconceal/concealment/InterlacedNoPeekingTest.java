package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.MacroblockMask;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.synthetic.InterlacedStream;

/** Field pictures, MBAFF frames and data partitions, in twin streams that differ only in what is lost. */
class InterlacedNoPeekingTest {
    private static final int FRAMES = 10;

    /** A row of every picture, a first field, a second field and a whole frame. */
    private static boolean isLost(InterlacedStream.Place place) {
        return place.row() == 1 && place.frame() > 0 || place.frame() == 7 || place.frame() == 4 + place.field();
    }

    /** Without B pictures under a mask, where direct prediction carries true vectors on. */
    private static InterlacedStream stream(int bFrames, boolean twin) {
        InterlacedStream stream = new InterlacedStream(5);
        stream.frames = FRAMES;
        stream.bFrames = bFrames;
        stream.mbaff = true;
        stream.fieldShare = 0.6;
        stream.varied = place -> twin && isLost(place);
        return stream;
    }

    private static List<OutputPicture> masked(boolean twin, DecoderOptions options) {
        MacroblockMask mask = (view, frame, width, height) -> {
            BitSet lost = new BitSet();
            for (int row = 0; row < height; row++) {
                lost.set(row * width, (row + 1) * width, isLost(new InterlacedStream.Place(frame, row % 2, row / 2)));
            }
            return lost;
        };
        return LossyDecodes.decode(LossyDecodes.packets(stream(0, twin).bytes()), options.mask(mask, false));
    }

    private static List<OutputPicture> besideAnErrorFreeDecode(boolean twin, DecoderOptions options) {
        InterlacedStream stream = stream(2, twin);
        List<InterlacedStream.Unit> units = stream.units();
        List<Packet> packets = LossyDecodes.packets(stream.bytes());
        LossyDecodes.decode(packets, new DecoderOptions());
        return LossyDecodes.decode(
                IntStream.range(0, units.size())
                        .filter(i -> !isLost(units.get(i).place()))
                        .mapToObj(packets::get)
                        .toList(),
                options);
    }

    static Stream<String> methods() {
        return Methods.load().all().stream().map(ConcealmentMethod::name);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void lostPacketsDoNotReachTheOutput(String method) {
        assertThat(LossyDecodes.checksums(
                        besideAnErrorFreeDecode(true, LossyDecodes.with(method).threads(3))))
                .hasSize(FRAMES)
                .isEqualTo(LossyDecodes.checksums(besideAnErrorFreeDecode(false, LossyDecodes.with(method))));
    }

    private static Map<String, Long> seenIn(Consumer<DecoderOptions> decode) {
        Probe probe = new Probe(1);
        decode.accept(new DecoderOptions().concealment(new Concealment("probe", () -> probe, () -> probe)));
        return probe.seen;
    }

    @Test
    void nothingThatIsLostCanBeReached() {
        assertThat(stream(0, true).bytes()).isNotEqualTo(stream(0, false).bytes());
        assertThat(seenIn(options -> masked(true, options)))
                .hasSizeGreaterThan(7 * FRAMES)
                .isEqualTo(seenIn(options -> masked(false, options)));
        assertThat(seenIn(options -> besideAnErrorFreeDecode(true, options)))
                .hasSizeGreaterThan(7 * FRAMES)
                .isEqualTo(seenIn(options -> besideAnErrorFreeDecode(false, options)));
    }

    @Test
    void aLostPartitionCannotBeReachedThroughItsPartitionA() {
        byte[] stream = Encoder.encode(
                new EncoderSettings()
                        .dataPartitions(true)
                        .slicing(Slicing.rows(1))
                        .gop(Gop.ippp().withIntraPeriod(3)),
                LossyDecodes.clip(1, FRAMES, 0));
        List<Packet> sent = LossyDecodes.packets(stream);
        LossyDecodes.decode(sent, new DecoderOptions());
        List<Packet> arrived = sent.stream()
                .filter(packet -> packet.partition() == 'a'
                        || packet.slice().orElseThrow().frame() % 2 == 0)
                .toList();
        List<Packet> neverSent = LossyDecodes.packets(LossyDecodes.stream(arrived));
        assertThat(seenIn(options -> LossyDecodes.decode(arrived, options)))
                .isNotEmpty()
                .isEqualTo(seenIn(options -> LossyDecodes.decode(neverSent, options)));
    }
}
