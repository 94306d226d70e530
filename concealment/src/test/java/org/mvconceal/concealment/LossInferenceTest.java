package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.MacroblockMask;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.decoder.TrueTimeline;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;

/** The decoder is given what survives, and nothing else. */
class LossInferenceTest {
    private static final int FRAMES = 33;
    private static final List<List<Picture>> CLIP = LossyDecodes.clip(2, FRAMES, 0);
    private static final Map<String, List<Packet>> STREAMS = Map.of(
            "ippp", encode(Gop.ippp().withIntraPeriod(0)),
            "ibbp", encode(Gop.ibbp(2)),
            "hierarchical", encode(Gop.hierarchical(8)));

    private static List<Packet> encode(Gop gop) {
        EncoderSettings settings = new EncoderSettings()
                .layout(Geometries.load().layout("line", 2))
                .gop(gop)
                .slicing(Slicing.rows(1));
        return LossyDecodes.packets(Encoder.encode(settings, CLIP));
    }

    private static List<String> concealed(List<OutputPicture> pictures) {
        return pictures.stream()
                .filter(p -> p.repair().lostMacroblocks() > 0)
                .map(p -> p.view() + "/" + p.frame())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "ippp,5",
        "ippp,5 6 7 8",
        "ippp,1",
        "ibbp,4",
        "ibbp,6",
        "ibbp,6 7 8 9",
        "hierarchical,8",
        "hierarchical,12",
        "hierarchical,13",
        "hierarchical,16 12 10",
        "hierarchical,9 10 11 12 13 14 15 16",
        "ippp,0",
        "hierarchical,0"
    })
    void lostInstantsAreFoundInTheirPlacesAndWithTheirRoles(String structure, String frames) {
        List<Integer> lost =
                Arrays.stream(frames.split(" ")).map(Integer::valueOf).sorted().toList();
        List<Packet> packets = STREAMS.get(structure);
        List<OutputPicture> pictures = LossyDecodes.decode(
                LossyDecodes.without(packets, slice -> lost.contains(slice.frame())), LossyDecodes.with("obma"));
        assertThat(concealed(pictures))
                .isEqualTo(lost.stream()
                        .flatMap(frame -> Stream.of("0/" + frame, "1/" + frame))
                        .toList());
        assertThat(pictures.stream().map(picture -> picture.decoded().isReference()))
                .isEqualTo(LossyDecodes.decode(packets, new DecoderOptions()).stream()
                        .map(picture -> picture.decoded().isReference())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ippp", "ibbp", "hierarchical"})
    void viewsStayAlignedWhenEachLosesOtherPictures(String structure) {
        List<Packet> arrived = LossyDecodes.without(
                STREAMS.get(structure),
                slice -> slice.frame() == (slice.view() == 0 ? 4 : 8) || slice.frame() == 32 - 9 * slice.view());
        assertThat(concealed(LossyDecodes.decode(arrived, LossyDecodes.with("obma"))))
                .containsExactly("0/4", "1/8", "1/23", "0/32");
    }

    @Test
    void aPictureWithoutItsFirstSliceLosesOnlyThatRow() {
        List<Packet> arrived = STREAMS.get("hierarchical").stream()
                .filter(packet -> packet.slice().isEmpty() || packet.macroblocks()[0] > 0)
                .toList();
        assertThat(LossyDecodes.decode(arrived, LossyDecodes.with("obma")))
                .hasSize(2 * FRAMES)
                .allMatch(picture -> picture.repair().lostMacroblocks() == LossyDecodes.WIDTH / 16);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ippp", "hierarchical"})
    void aLostIdrPictureInMidStreamIsOnePicture(String structure) {
        List<Packet> packets = new ArrayList<>(STREAMS.get(structure));
        packets.addAll(LossyDecodes.without(STREAMS.get(structure), SliceInfo::idr));
        List<OutputPicture> pictures =
                LossyDecodes.decode(LossyDecodes.packets(LossyDecodes.stream(packets)), LossyDecodes.with("obma"));
        assertThat(pictures).hasSize(4 * FRAMES);
        assertThat(concealed(pictures)).containsExactly("0/" + FRAMES, "1/" + FRAMES);
    }

    @Test
    void theTrueTimelineHoldsTheLastPictureWhereNothingShowsTheLoss() {
        List<OutputPicture> pictures = new ArrayList<>();
        TrueTimeline timeline = new TrueTimeline(Integer.MAX_VALUE, pictures::add);
        try (Decoder decoder = new Decoder(LossyDecodes.with("obma"), timeline)) {
            for (Packet packet : STREAMS.get("ippp")) {
                boolean arrives =
                        packet.slice().filter(slice -> slice.frame() > 30).isEmpty();
                timeline.sent(packet, arrives);
                if (arrives) {
                    decoder.accept(packet);
                }
            }
            decoder.finish();
        }
        timeline.finish();
        assertThat(pictures)
                .filteredOn(OutputPicture::isHeld)
                .extracting(OutputPicture::frame)
                .containsExactly(31, 31, 32, 32);
        assertThat(pictures.get(2 * 32).decoded()).isSameAs(pictures.get(2 * 30).decoded());
    }

    @Test
    void decodersOfTheSamePacketsShareThePicturesThatNoLossReaches() {
        List<Packet> packets = encode(Gop.hierarchical(8));
        List<OutputPicture> clean = LossyDecodes.decode(packets, new DecoderOptions());
        List<OutputPicture> trial = LossyDecodes.decode(
                LossyDecodes.without(packets, slice -> slice.frame() == 26 && slice.view() == 1),
                LossyDecodes.with("obma"));
        List<String> redone = IntStream.range(0, clean.size())
                .filter(i -> clean.get(i).decoded() != trial.get(i).decoded())
                .mapToObj(i -> i % 2 + "/" + i / 2)
                .toList();
        assertThat(redone).containsExactly("1/25", "1/26", "1/27");
    }

    @Test
    void spreadTakesTheIntraMacroblocksThatPredictFromALostOne() {
        // Vertical stripes make every macroblock below the first row predict from the one above it.
        Picture stripes = new Staged(PictureType.I, 4, 4, (x, y) -> 40 + x * 53 % 170).original;
        List<Packet> packets =
                LossyDecodes.packets(Encoder.encode(new EncoderSettings().qp(12), List.of(List.of(stripes))));
        MacroblockMask mask = (view, frame, width, height) -> BitSet.valueOf(new long[] {1 << 7});
        assertThat(LossyDecodes.decode(packets, LossyDecodes.with("wpa").mask(mask, false))
                        .get(0)
                        .repair()
                        .lostMacroblocks())
                .isEqualTo(1);
        DecodedPicture spread = LossyDecodes.decode(
                        packets, LossyDecodes.with("wpa").mask(mask, true))
                .get(0)
                .decoded();
        assertThat(IntStream.range(0, 16).filter(address -> spread.status(address) == MacroblockStatus.CONCEALED))
                .containsExactly(7, 11, 15);
    }
}
