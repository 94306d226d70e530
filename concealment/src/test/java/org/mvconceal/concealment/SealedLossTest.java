package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.MacroblockMask;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;

/**
 * Two streams that differ in all that is lost, and in nothing else, look the same to a concealer. They have slices of a
 * row, two views, intra and inter macroblocks, and direct prediction.
 */
class SealedLossTest {
    private static final int VIEWS = 2;
    private static final int FRAMES = 9;
    private static final int COLUMNS = 10;

    /** The same in every picture, since direct prediction would carry a lost row's true vectors to a received one. */
    private static final Set<Integer> LOST_ROWS = Set.of(1, 3, 4);

    /** No picture predicts from this one. */
    private static final int LOST_FRAME = 7;

    private static List<Packet> encode(Gop gop, boolean cabac, int scene, int qp) {
        EncoderSettings settings =
                new EncoderSettings().gop(gop).cabac(cabac).qp(qp).slicing(Slicing.rows(1));
        return LossyDecodes.packets(
                Encoder.encode(settings, new Scene(scene, Rig.row(VIEWS, 0.2), 16 * COLUMNS, 96).film(FRAMES)));
    }

    private static boolean isLost(int frame, int address) {
        return frame == LOST_FRAME || LOST_ROWS.contains(address / COLUMNS);
    }

    private static boolean isLost(Packet packet) {
        return packet.slice()
                .filter(slice -> isLost(slice.frame(), packet.macroblocks()[0]))
                .isPresent();
    }

    /** A stream, and the same with its lost slices taken from another scene at another quantiser. */
    private static List<List<Packet>> twins(Gop gop, boolean cabac) {
        List<Packet> sent = encode(gop, cabac, 1, 22);
        List<Packet> other = encode(gop, cabac, 2, 30);
        List<Packet> swapped = new ArrayList<>();
        for (int i = 0; i < sent.size(); i++) {
            List<Packet> from = isLost(sent.get(i)) ? other : sent;
            if (sent.get(i).slice().isPresent()) {
                // The picture parameter sets hold the quantiser.
                from.stream()
                        .filter(packet -> (packet.units().get(0)[0] & 31) == 8)
                        .forEach(swapped::add);
            }
            swapped.add(from.get(i));
        }
        return List.of(sent, LossyDecodes.packets(LossyDecodes.stream(swapped)));
    }

    private static Map<String, Long> probe(List<Packet> packets, BiPredicate<Integer, Integer> masked, boolean spread) {
        Probe probe = new Probe(VIEWS);
        MacroblockMask mask = (view, frame, width, height) -> {
            BitSet lost = new BitSet();
            IntStream.range(0, width * height)
                    .filter(address -> masked.test(frame, address))
                    .forEach(lost::set);
            return lost;
        };
        LossyDecodes.decode(
                packets,
                new DecoderOptions()
                        .concealment(new Concealment("probe", () -> probe, () -> probe))
                        .mask(mask, spread));
        return probe.seen;
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true"})
    void nothingThatIsLostCanBeReached(boolean hierarchical, boolean cabac) {
        List<List<Packet>> twins = twins(
                hierarchical
                        ? Gop.hierarchical(4)
                        : Gop.ippp().withReferences(2).withIntraPeriod(4),
                cabac);

        Map<String, Long> seen = probe(twins.get(0), SealedLossTest::isLost, !cabac);

        assertThat(seen).hasSizeGreaterThan(7 * VIEWS * FRAMES);
        assertThat(probe(twins.get(1), SealedLossTest::isLost, !cabac))
                .as("under a mask")
                .isEqualTo(seen);
        assertThat(probe(twins.get(1), (frame, address) -> isLost(frame, address) && address != COLUMNS + 5, !cabac))
                .as("with one macroblock that differs received")
                .isNotEqualTo(probe(
                        twins.get(0), (frame, address) -> isLost(frame, address) && address != COLUMNS + 5, !cabac));
        assertThat(twins.stream()
                        .map(SealedLossTest::probeBesideAnErrorFreeDecode)
                        .distinct())
                .as("under packet loss")
                .hasSize(1);
    }

    private static Map<String, Long> probeBesideAnErrorFreeDecode(List<Packet> packets) {
        LossyDecodes.decode(packets, new DecoderOptions());
        return probe(packets.stream().filter(packet -> !isLost(packet)).toList(), (frame, address) -> false, false);
    }
}
