package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;

/** What frame_num shows in a stream without time stamps, and what it only seems to show. */
class FrameNumTest {
    private static final int FRAMES = 40;
    private static final byte[] FILLER = {12, (byte) 0x80};
    private static CodedVideo ippp;
    private static CodedVideo ibbp;

    @BeforeAll
    static void encode() throws IOException {
        ippp = CodedVideo.encode(new EncoderSettings().gop(Gop.ippp().withIntraPeriod(0)), FRAMES);
        ibbp = CodedVideo.encode(new EncoderSettings().gop(Gop.ibbp(2)), FRAMES);
    }

    private static CodedVideo x264(String options) throws Exception {
        return CodedVideo.of(TestClips.ffmpeg("-f lavfi -i testsrc2=s=96x64 -frames:v " + FRAMES
                + " -c:v libx264 -x264-params scenecut=0:ref=1:weightp=0:" + options + " -f h264 -"));
    }

    private static void assertCleanAndSame(CodedVideo quirky, CodedVideo clean) throws IOException {
        assertThat(Decoded.strictly(quirky.bare()).checksums())
                .isEqualTo(Decoded.strictly(clean.bare()).checksums());
    }

    @Test
    void nonReferencePicturesMayRepeatTheNumberBeforeThem() throws Exception {
        CodedVideo clean = x264("bframes=2:b-adapt=0:b-pyramid=none");
        CodedVideo quirky =
                HeaderEdits.renumbered(clean, (picture, number) -> picture.reference() ? number : number - 1);

        assertCleanAndSame(quirky, clean);
        assertThat(Decoded.of(quirky.bare()).warnings())
                .singleElement()
                .asString()
                .contains("the encoder's way");
        assertThat(Decoded.of(quirky.withoutFrames(frame -> frame == 18).bare()).concealed())
                .containsExactly(18);
    }

    @ParameterizedTest
    @ValueSource(strings = {"b-adapt=0", "b-adapt=2"})
    void anEncoderMayCountEveryPicture(String placing) throws Exception {
        CodedVideo clean = x264("bframes=2:b-pyramid=none:" + placing);
        List<Integer> order = clean.places();

        assertCleanAndSame(HeaderEdits.renumbered(clean, (picture, number) -> order.indexOf(picture.frame())), clean);
    }

    @Test
    void anEncoderMayNeverCount() throws Exception {
        CodedVideo clean = x264("bframes=0");

        assertCleanAndSame(HeaderEdits.renumbered(clean, (picture, number) -> 0), clean);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 13})
    void aJumpThatPictureOrderDeniesIsNoLoss(int jump) throws Exception {
        // x264 codes picture order only where it may use B pictures.
        CodedVideo clean = x264("bframes=1:b-adapt=1:b-bias=-90");
        assertThat(clean.places()).isSorted();

        assertCleanAndSame(
                HeaderEdits.renumbered(clean, (picture, number) -> number + (picture.frame() > 20 ? jump : 0)), clean);
    }

    @Test
    void anAllowedGapThatNothingPredictsFromIsNoLoss() throws Exception {
        CodedVideo intra =
                CodedVideo.encode(new EncoderSettings().gop(Gop.ippp().withIntraPeriod(10)), FRAMES);
        CodedVideo thinned = HeaderEdits.allowingGaps(intra).withoutFrames(frame -> frame % 10 > 6 && frame < 30);

        assertThat(Decoded.strictly(thinned.bare()).pictures()).hasSize(FRAMES - 9);
    }

    @Test
    void anAllowedGapThatIsPredictedFromIsALoss() throws Exception {
        for (CodedVideo video : List.of(ippp, x264("bframes=0"))) {
            CodedVideo damaged = HeaderEdits.allowingGaps(video).withoutFrames(frame -> frame == 7 || frame == 8);

            assertThat(Decoded.of(damaged.bare()).concealed()).containsExactly(7, 8);
        }
    }

    @Test
    void aLostReferenceIsFoundWhereGapsAreAllowedAndTheNextInstantLacksItsBaseView() throws IOException {
        EncoderSettings settings = new EncoderSettings().gop(Gop.hierarchical(8));
        CodedVideo stereo = HeaderEdits.allowingGaps(CodedVideo.of(
                Encoder.encode(settings, new Scene(1, Rig.row(2, 0.2), 48, 32).film(17))));
        List<Integer> order = stereo.places();
        int next = order.get(order.indexOf(12) + 1);
        CodedVideo damaged = stereo.withoutFrames(frame -> frame == 12)
                .map((picture, unit) -> picture.frame() == next && HeaderEdits.isSlice(unit) ? FILLER : unit);

        assertThat(Decoded.of(damaged.bare()).pictures())
                .hasSize(34)
                .filteredOn(picture -> picture.frame() == 12)
                .allMatch(picture -> picture.decoded().isReference());
    }

    @Test
    void anyInvertedBitOfFrameNumIsMendedOrCostsOnePicture() throws Exception {
        for (CodedVideo clean : List.of(ippp, ibbp, x264("bframes=0"))) {
            List<Long> expected = Decoded.of(clean.bare()).checksums();
            for (int bit = 0; bit < HeaderEdits.frameNumBits(clean); bit++) {
                int inverted = 1 << bit;
                CodedVideo damaged = HeaderEdits.renumbered(
                        clean, (picture, number) -> picture.frame() == 21 ? number ^ inverted : number);

                Decoded decoded = Decoded.of(damaged.bare());

                assertThat(decoded.checksums()).as("bit %d", bit).isEqualTo(expected);
                assertThat(decoded.warnings()).singleElement().asString().contains("taken for bit errors");
                assertThatThrownBy(() -> Decoded.strictly(damaged.bare())).hasMessageContaining("frame 21");
            }
        }
    }

    @Test
    void aLostIdrPictureDoesNotDiscreditThePicturesSinceAnEarlierLoss() throws IOException {
        CodedVideo group =
                CodedVideo.encode(new EncoderSettings().gop(Gop.ippp().withIntraPeriod(0)), 24);
        List<byte[]> units = new ArrayList<>(
                group.withoutFrames(frame -> frame > 1 && frame < 15).units());
        units.addAll(group.withoutFrames(frame -> frame < 6).units());

        assertThat(Decoded.of(Streams.of(Units.annexB(units))).concealed())
                .containsExactlyElementsOf(Stream.concat(Decoded.range(2, 14).stream(), Decoded.range(24, 29).stream())
                        .toList());
    }

    @Test
    void aLongJumpThatFewPicturesBearOutIsASplice() throws Exception {
        CodedVideo video =
                CodedVideo.encode(new EncoderSettings().gop(Gop.ippp().withIntraPeriod(0)), 240);

        Decoded decoded = Decoded.of(
                video.withoutFrames(frame -> frame > 2 && frame < 237).bare());

        assertThat(decoded.pictures()).hasSize(6);
        assertThat(decoded.withMissingReference()).containsExactly(3, 4, 5);
        assertThat(decoded.warnings()).singleElement().asString().contains("splice");
    }

    @Test
    void aBurstThatTheNextPicturesConfirmIsALoss() throws IOException {
        assertThat(Decoded.of(ippp.withoutFrames(frame -> frame > 5 && frame < 18)
                                .bare())
                        .concealed())
                .isEqualTo(Decoded.range(6, 17));
    }

    @Test
    void aStreamThatIsCutAnywhereGivesItsPicturesAndNoMore() throws IOException {
        CodedVideo hierarchical = CodedVideo.encode(new EncoderSettings().gop(Gop.hierarchical(8)), 25);
        for (CodedVideo video : List.of(ibbp, hierarchical)) {
            for (int count = 17; count < 25; count++) {
                assertThat(Decoded.strictly(video.cut(count).bare()).pictures()).hasSize(count);
                assertThat(Decoded.strictly(video.cut(count).stamped(frame -> frame / 25.0))
                                .pictures())
                        .hasSize(count);
            }
        }
    }

    @Test
    void identicalIdrPicturesCountWhereTheyAreFramedApart() throws IOException {
        CodedVideo.Coded first = ippp.pictures().get(0);
        List<byte[]> slices =
                first.units().stream().filter(HeaderEdits::isSlice).toList();
        List<CodedVideo.Coded> pictures = new ArrayList<>(List.of(first));
        IntStream.range(1, 5).forEach(frame -> pictures.add(new CodedVideo.Coded(slices, frame, true)));
        CodedVideo still = new CodedVideo(pictures);

        assertThat(Decoded.strictly(still.stamped(frame -> Double.NaN)).pictures())
                .hasSize(5);
        assertThat(Decoded.of(still.bare()).pictures()).as("repeated packets").hasSize(1);
    }
}
