package org.mvconceal.workbench.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.quality.Psnr;

/** Each kind of damage that a received stream can have, against the decode of the intact stream. */
class DamagedStreamTest {
    private static final int FRAMES = 49;
    private static final Concealment OBMA = Methods.load().parse("obma");
    private static final int IDR_PERIOD = 8;
    private static final List<byte[]> STEREO = SmallStreams.stereo(FRAMES);
    private static final List<byte[]> MONO = SmallStreams.encode(
            new EncoderSettings().qp(10).gop(Gop.ippp().withIntraPeriod(IDR_PERIOD)), 1, 3 * IDR_PERIOD, 128, 96);

    private static List<OutputPicture> decode(List<byte[]> units, boolean strict) throws IOException {
        List<OutputPicture> pictures = new ArrayList<>();
        DecoderOptions options = new DecoderOptions().concealment(OBMA).strict(strict);
        Decoder.decode(new PacketReader(Streams.of(Units.annexB(units))), options, pictures::add);
        return pictures;
    }

    private static List<OutputPicture> view(List<byte[]> units, int view) throws IOException {
        return decode(units, false).stream()
                .filter(picture -> picture.view() == view)
                .toList();
    }

    private static void assertSame(List<OutputPicture> actual, List<OutputPicture> expected) {
        assertThat(actual).zipSatisfy(expected, (a, b) -> assertThat(psnr(a, b)).isEqualTo(Psnr.IDENTICAL));
    }

    private static double psnr(OutputPicture a, OutputPicture b) {
        return Psnr.of(a.picture().luma(), b.picture().luma());
    }

    private static List<byte[]> without(List<byte[]> units, Predicate<Packet> lost) throws IOException {
        List<byte[]> kept = new ArrayList<>();
        try (PacketReader reader = new PacketReader(Streams.of(Units.annexB(units)))) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                kept.addAll(lost.test(packet) ? List.of() : packet.units());
            }
        }
        return kept;
    }

    private static List<byte[]> withoutSlices(List<byte[]> units, Predicate<SliceInfo> lost) throws IOException {
        return without(units, packet -> packet.slice().filter(lost).isPresent());
    }

    private static List<Integer> indicesOf(List<byte[]> units, Integer... types) {
        return IntStream.range(0, units.size())
                .filter(i -> List.of(types).contains(units.get(i)[0] & 0x1F))
                .boxed()
                .toList();
    }

    private static List<byte[]> join(List<byte[]> first, List<byte[]> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static List<byte[]> flipped(List<byte[]> clean, int at, int bit) {
        List<byte[]> units = new ArrayList<>(clean);
        units.set(at, clean.get(at).clone());
        units.get(at)[bit / 8] ^= (byte) (0x80 >> bit % 8);
        return units;
    }

    @Test
    void aTruncatedSliceKeepsItsStartAndTheRestIsConcealed() throws IOException {
        List<byte[]> units = new ArrayList<>(MONO);
        int at = indicesOf(units, 1, 5).get(3);
        units.set(at, Arrays.copyOf(units.get(at), units.get(at).length * 3 / 4));

        List<OutputPicture> pictures = view(units, 0);

        assertThat(pictures).hasSize(3 * IDR_PERIOD);
        assertThat(pictures.get(3).repair().brokenSlices()).isOne();
        assertThat(pictures.get(3).repair().lostMacroblocks()).isBetween(1, 47);
        assertThat(psnr(pictures.get(3), view(MONO, 0).get(3))).isGreaterThan(28);
        assertThatThrownBy(() -> decode(units, true)).hasMessageStartingWith("view 0, frame 3");
    }

    @Test
    void bitErrorsInSliceDataCostNoPictureAndSpareTheOtherView() throws IOException {
        List<byte[]> units = new ArrayList<>(STEREO);
        for (int at : indicesOf(units, 20)) {
            byte[] unit = units.get(at).clone();
            unit[unit.length - 2] ^= (byte) (unit.length > 16 ? 0x10 : 0);
            units.set(at, unit);
        }

        assertThat(view(units, 1))
                .hasSize(FRAMES)
                .anyMatch(picture -> picture.repair().brokenSlices() > 0);
        assertSame(view(units, 0), view(STEREO, 0));
    }

    @Test
    void aBitErrorInASliceHeaderSeldomChangesTheNumberOfPictures() throws IOException {
        List<byte[]> clean = SmallStreams.stereo(13);
        int wrong = 0;
        for (int at : indicesOf(clean, 1, 20).subList(24, 30)) {
            for (int bit = 0; bit < 64 && bit < 8 * clean.get(at).length; bit++) {
                wrong += decode(flipped(clean, at, bit), false).size() == 2 * 13 ? 0 : 1;
            }
        }
        assertThat(wrong).as("of 6 x 64 errors").isLessThan(4);
    }

    @Test
    void duplicatedPacketsChangeNothing() throws IOException {
        List<byte[]> twice =
                STEREO.stream().flatMap(unit -> Stream.of(unit, unit)).toList();

        assertSame(decode(twice, false), decode(STEREO, false));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 12})
    void packetsThatAreOvertakenChangeNothing(int distance) throws IOException {
        List<byte[]> units = new ArrayList<>(STEREO);
        for (int at = 20; at + distance < units.size(); at += 29) {
            Collections.rotate(units.subList(at, at + distance + 1), -1);
        }

        assertSame(decode(units, false), decode(STEREO, false));
    }

    @Test
    void aStartInMidGopShowsWhatArrivedAndIsExactFromTheNextIntraPicture() throws IOException {
        List<OutputPicture> pictures = view(withoutSlices(MONO, slice -> slice.frame() < 5), 0);

        assertThat(pictures).hasSize(3 * IDR_PERIOD - 5);
        assertSame(pictures.subList(3, pictures.size()), view(MONO, 0).subList(IDR_PERIOD, 3 * IDR_PERIOD));
    }

    @Test
    void parameterSetsThatComeLateServeTheSlicesBeforeThem() throws IOException {
        List<byte[]> sets =
                indicesOf(STEREO, 7, 8, 15).stream().map(STEREO::get).toList();
        List<byte[]> units = new ArrayList<>(STEREO);
        units.removeAll(sets);
        units.addAll(40, sets);

        assertSame(decode(units, false), decode(STEREO, false));
    }

    @Test
    void lostParameterSetsAreNamedOrCostOnlyTheirView() throws IOException {
        List<byte[]> noSps = without(STEREO, packet -> (packet.units().get(0)[0] & 0x17) == 7);
        List<byte[]> noSubsetSps = without(STEREO, packet -> (packet.units().get(0)[0] & 0x1F) == 15);

        assertThatThrownBy(() -> decode(noSps, false)).hasMessageContaining("parameter set 0 is missing");
        assertSame(view(noSubsetSps, 0), view(STEREO, 0));
    }

    @Test
    void aDamagedRepeatOfAParameterSetDoesNotEndTheDecode() throws IOException {
        List<byte[]> once = SmallStreams.stereo(1);
        List<byte[]> last = SmallStreams.stereo(5);
        List<OutputPicture> expected = view(last, 0);
        int at = indicesOf(once, 7).get(0);
        for (int bit = 8; bit < 8 * once.get(at).length; bit++) {
            List<OutputPicture> pictures = view(join(join(last, flipped(once, at, bit)), last), 0);

            assertSame(pictures.subList(pictures.size() - 5, pictures.size()), expected);
        }
    }

    @Test
    void concatenatedStreamsOfDifferentSizesDecodeAsTheirParts() throws IOException {
        List<byte[]> larger = SmallStreams.encode(new EncoderSettings(), 2, 3, 96, 64);

        List<OutputPicture> pictures = decode(join(join(STEREO, larger), STEREO), true);

        assertSame(pictures.subList(0, 2 * FRAMES), decode(STEREO, false));
        assertSame(pictures.subList(2 * FRAMES, 2 * FRAMES + 6), decode(larger, false));
        assertSame(pictures.subList(2 * FRAMES + 6, pictures.size()), decode(STEREO, false));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aStreamJoinedToItselfPlaysTwice(int frames) throws IOException {
        List<byte[]> once = SmallStreams.stereo(frames);

        assertThat(decode(join(once, once), true)).hasSize(4 * frames);
    }

    @Test
    void aViewIsHeldOnceAStreamWithoutItIsJoinedOn() throws IOException {
        List<byte[]> other = SmallStreams.encode(new EncoderSettings().gop(Gop.ippp()), 1, 6, 96, 64);

        List<OutputPicture> pictures = view(join(STEREO, other), 1);

        assertThat(pictures).hasSize(FRAMES + 6);
        assertThat(pictures.subList(FRAMES, FRAMES + 6)).allMatch(OutputPicture::isHeld);
    }

    @Test
    void aViewThatVanishesIsConcealedToTheEnd() throws IOException {
        List<byte[]> units = withoutSlices(STEREO, slice -> slice.view() == 1 && slice.frame() > 8);

        assertThat(view(units, 1))
                .hasSize(FRAMES)
                .last()
                .matches(picture -> picture.repair().lostMacroblocks() == 12);
        assertSame(view(units, 0), view(STEREO, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 41, 42, 43, 44})
    void aViewThatStartsLateStaysAligned(int firstAccessUnit) throws IOException {
        List<byte[]> units = withoutSlices(STEREO, slice -> slice.view() == 1 && slice.accessUnit() < firstAccessUnit);

        assertThat(view(units, 1))
                .map(OutputPicture::frame)
                .isEqualTo(IntStream.range(0, FRAMES).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9})
    void aViewWithoutItsBaseIsDecodedBesideAConcealedBase(int firstLostFrame) throws IOException {
        List<byte[]> units = withoutSlices(STEREO, slice -> slice.view() == 0 && slice.frame() >= firstLostFrame);

        assertThat(view(units, 1))
                .hasSize(FRAMES)
                .allMatch(picture -> picture.repair().lostMacroblocks() == 0);
        assertThat(view(units, 0))
                .hasSize(FRAMES)
                .last()
                .matches(picture -> picture.repair().lostMacroblocks() == 12);
    }
}
