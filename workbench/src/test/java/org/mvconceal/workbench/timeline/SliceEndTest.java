package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.container.Delivery;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.quality.SquaredError;

/** Bytes after a slice are no damage, and bit errors that leave bytes over still are. */
class SliceEndTest {
    private static final int TRIALS = Integer.getInteger("slice.trials", 300);

    private static CodedVideo encode(boolean cabac, Slicing slicing) throws IOException {
        EncoderSettings settings =
                new EncoderSettings().qp(20).cabac(cabac).slicing(slicing).gop(Gop.ibbp(1));
        return CodedVideo.of(Encoder.encode(settings, new Scene(1, Rig.row(1, 0.2), 128, 96).film(5)));
    }

    private static CodedVideo withTrailers(CodedVideo video, Supplier<byte[]> trailer) {
        return video.map((picture, unit) -> {
            byte[] foreign = HeaderEdits.isSlice(unit) ? trailer.get() : new byte[0];
            return ByteBuffer.allocate(unit.length + foreign.length)
                    .put(unit)
                    .put(foreign)
                    .array();
        });
    }

    /** Any bytes but those of a start code. */
    private static byte[] foreignBytes(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        for (int i = 2; i < length; i++) {
            bytes[i] |= (byte) (bytes[i - 1] == 0 ? 4 : 0);
        }
        return bytes;
    }

    @ParameterizedTest
    @CsvSource({"true,1", "true,6", "false,1", "false,6"})
    void foreignBytesAfterEverySliceChangeNothing(boolean cabac, int rows) throws IOException {
        CodedVideo clean = encode(cabac, Slicing.rows(rows));
        List<Long> expected = Decoded.of(clean.bare()).checksums();
        Random random = new Random(rows);
        for (int trial = 0; trial < TRIALS / 10; trial++) {
            CodedVideo video =
                    withTrailers(clean, () -> foreignBytes(random, 1 + random.nextInt(1 << random.nextInt(8))));

            assertThat(Decoded.strictly(video.bare()).checksums()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSliceBeforeALostOneEndsAsItsNeighboursDo(boolean cabac) throws IOException {
        CodedVideo clean = encode(cabac, Slicing.rows(1));
        List<byte[]> plain = new ArrayList<>(clean.units());
        List<byte[]> trailed = new ArrayList<>(
                withTrailers(clean, () -> new byte[] {'d', 'h', 'a', 'v'}).units());
        for (List<byte[]> units : List.of(plain, trailed)) {
            units.remove(units.size() - 21);
        }

        assertThat(Decoded.of(Streams.of(Units.annexB(trailed))).checksums())
                .isEqualTo(Decoded.of(Streams.of(Units.annexB(plain))).checksums());
    }

    @ParameterizedTest
    @CsvSource({"true,1,95", "true,6,95", "false,1,55", "false,6,50"})
    void mostBitErrorsAreFound(boolean cabac, int rows, int leastPercent) throws IOException {
        List<byte[]> clean = encode(cabac, Slicing.rows(rows)).units();
        List<Integer> slices = IntStream.range(0, clean.size())
                .filter(i -> HeaderEdits.isSlice(clean.get(i)) && clean.get(i).length > 16)
                .boxed()
                .toList();
        Random random = new Random(rows);
        int found = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            List<byte[]> units = new ArrayList<>(clean);
            int at = slices.get(random.nextInt(slices.size()));
            units.set(
                    at,
                    new NalUnit(units.get(at))
                            .edit(8, data -> data[random.nextInt(data.length)] ^= (byte) (1 << random.nextInt(8)))
                            .bytes());
            found += Decoded.of(Streams.of(Units.annexB(units))).concealed().isEmpty() ? 0 : 1;
        }

        System.out.printf(
                "%s, slices of %d rows: %d of %d bit errors found%n", cabac ? "CABAC" : "CAVLC", rows, found, TRIALS);
        assertThat(100 * found / TRIALS).isGreaterThanOrEqualTo(leastPercent);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSliceThatEndsAtAMissingPacketKeepsEveryMacroblockBeforeIt(boolean cabac) throws IOException {
        List<byte[]> units = encode(cabac, Slicing.rows(6)).pictures().get(0).units();
        byte[] slice = units.get(units.size() - 1);
        Plane whole = Decoded.of(Streams.of(Units.annexB(units)))
                .pictures()
                .get(0)
                .picture()
                .luma();
        for (int length = 100; length < slice.length; length += 97) {
            Deque<Map.Entry<byte[], Delivery>> queue = new ArrayDeque<>();
            units.subList(0, units.size() - 1).forEach(unit -> queue.add(Map.entry(unit, Delivery.UNKNOWN)));
            queue.add(Map.entry(Arrays.copyOf(slice, length), new Delivery(0, 0, 0, 0, true)));

            OutputPicture picture =
                    Decoded.of(CodedVideo.delivering(queue)).pictures().get(0);

            int kept = 48 - picture.repair().lostMacroblocks();
            assertThat(kept).isBetween(48 * length / slice.length - 10, 47);
            for (int address = 0; address < kept; address++) {
                // The loop filter reaches three samples in from an edge with a lost neighbour.
                assertThat(SquaredError.of(picture.picture().luma(), whole, address % 8 * 16, address / 8 * 16, 9, 9))
                        .isZero();
            }
        }
    }
}
