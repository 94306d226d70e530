package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;

/** What time stamps show, and what they only seem to show. */
class TimeStampTest {
    private static final int GROUP = 10;
    private static final IntToDoubleFunction CONSTANT = frame -> Math.round(frame * 1001 / 30.0) / 1000.0;

    /** Four groups, each with an IDR picture. */
    private static CodedVideo groups;

    private static CodedVideo ippp;
    private static CodedVideo hierarchical;

    @BeforeAll
    static void encode() throws IOException {
        byte[] group =
                CodedVideo.encode(new EncoderSettings().gop(Gop.ippp()), GROUP).annexB();
        groups = CodedVideo.of(Units.annexB(IntStream.range(0, 4)
                .boxed()
                .flatMap(i -> units(group).stream())
                .toList()));
        ippp = CodedVideo.encode(new EncoderSettings().gop(Gop.ippp().withIntraPeriod(0)), 60);
        hierarchical = CodedVideo.encode(new EncoderSettings().gop(Gop.hierarchical(8)), 57);
    }

    private static List<byte[]> units(byte[] annexB) {
        try {
            return Units.read(Streams.of(annexB));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void picturesLostBeforeAnIdrPictureAreConcealedAndTheGuessIsTold() throws IOException {
        CodedVideo damaged = groups.withoutFrames(frame -> frame >= 17 && frame <= 19);

        Decoded decoded = Decoded.of(damaged.stamped(CONSTANT));

        assertThat(decoded.concealed()).containsExactly(17, 18, 19);
        assertThat(decoded.checksums().subList(20, 40))
                .isEqualTo(Decoded.of(groups.bare()).checksums().subList(20, 40));
        assertThat(decoded.warnings())
                .singleElement()
                .asString()
                .contains("only the time stamps show the loss of 3 pictures");
        assertThat(CodedVideo.Reading.of(new PacketReader(damaged.stamped(CONSTANT), false))
                        .frames())
                .isEqualTo(37);
    }

    @Test
    void aBurstOverAnIdrPictureKeepsItsLength() throws IOException {
        Decoded decoded = Decoded.of(
                groups.withoutFrames(frame -> frame >= 14 && frame <= 22).stamped(CONSTANT));

        assertThat(decoded.concealed()).isEqualTo(Decoded.range(14, 22));
        assertThat(decoded.pictures()).hasSize(40);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 15, 16, 17, 32, 35})
    void aBurstKeepsItsLengthAcrossWrapsOfFrameNum(int length) throws Exception {
        CodedVideo shortNumbers = CodedVideo.of(TestClips.ffmpeg(
                "-f lavfi -i testsrc2=s=64x48 -frames:v 60 -c:v libx264 -bf 0 -sc_threshold 0 -f h264 -"));
        for (CodedVideo video : List.of(ippp, shortNumbers)) {
            Decoded decoded = Decoded.of(video.withoutFrames(frame -> frame >= 13 && frame < 13 + length)
                    .stamped(CONSTANT));

            assertThat(decoded.concealed()).isEqualTo(Decoded.range(13, 12 + length));
            assertThat(decoded.pictures()).hasSize(60);
        }
    }

    @Test
    void everySurvivorOfRandomLossKeepsItsIndex() throws IOException {
        Random random = new Random(1);
        for (CodedVideo video : List.of(groups, ippp, hierarchical)) {
            int frames = video.pictures().size();
            for (int trial = 0; trial < 20; trial++) {
                Set<Integer> lost =
                        random.ints(frames / 5, 1, frames - 2).boxed().collect(Collectors.toSet());

                Decoded decoded = Decoded.of(video.withoutFrames(lost::contains).stamped(CONSTANT));

                assertThat(decoded.concealed()).containsExactlyInAnyOrderElementsOf(lost);
                assertThat(decoded.pictures()).hasSize(frames);
            }
        }
    }

    @Test
    void aVariableRateIsNoLoss() throws IOException {
        List<IntToDoubleFunction> clocks = List.of(
                frame -> (frame + frame / 5) / 25.0,
                frame -> (frame + Math.max(0, frame - 20)) / 25.0,
                frame -> frame / 25.0 + Math.sin(frame) / 60,
                frame -> frame / 25.0 + (frame >= 24 ? 0.2 : 0));
        for (CodedVideo video : List.of(groups, ippp, hierarchical)) {
            for (IntToDoubleFunction clock : clocks) {
                assertThat(Decoded.strictly(video.stamped(clock)).pictures()).hasSameSizeAs(video.pictures());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.12, 0.4, 30, -0.6, -100})
    void anEditBetweenWholeGroupsIsNoLoss(double seconds) throws IOException {
        assertThat(Decoded.strictly(groups.stamped(frame -> frame / 25.0 + (frame >= 2 * GROUP ? seconds : 0)))
                        .pictures())
                .hasSize(40);
    }

    @Test
    void aJoinAfterACutBetweenBPicturesIsNoLoss() throws IOException {
        CodedVideo group = CodedVideo.encode(new EncoderSettings().gop(Gop.ibbp(2)), 19);
        List<CodedVideo.Coded> pictures = new ArrayList<>(group.cut(11).pictures());
        group.pictures()
                .forEach(picture ->
                        pictures.add(new CodedVideo.Coded(picture.units(), picture.frame() + 13, picture.reference())));

        Decoded decoded = Decoded.strictly(new CodedVideo(pictures).stamped(CONSTANT));

        assertThat(decoded.pictures()).hasSize(30);
        assertThat(decoded.warnings()).singleElement().asString().contains("cut inside a group");
    }

    @Test
    void stampsThatWereWrittenAfterALossGiveWayToTheHeaders() throws IOException {
        Decoded decoded = Decoded.of(
                ippp.withoutFrames(frame -> frame == 9).stamped(frame -> (frame > 9 ? frame - 1 : frame) / 25.0));

        assertThat(decoded.concealed()).containsExactly(9);
        assertThat(decoded.warnings()).singleElement().asString().contains("written after");
    }

    @Test
    void stampsInDecodingOrderLeaveDisplayOrderToTheHeaders() throws IOException {
        List<Integer> order = hierarchical.places();

        Decoded decoded = Decoded.of(hierarchical
                .withoutFrames(frame -> frame == 12 || frame == 19)
                .stamped(frame -> order.indexOf(frame) / 25.0));

        assertThat(decoded.concealed()).containsExactly(12, 19);
    }

    @Test
    void oneDamagedStampAddsNoPicture() throws IOException {
        for (double wrong : new double[] {0, 0.24, 1.36, 2.4, 2.6, 5, 1e6}) {
            assertThat(Decoded.strictly(ippp.stamped(frame -> frame == 30 ? wrong : frame / 25.0))
                            .pictures())
                    .hasSize(60);
        }
    }

    @Test
    void aGapTooLongToFillIsTold() throws IOException {
        Decoded decoded = Decoded.of(groups.withoutFrames(frame -> frame > 13 && frame < 22)
                .stamped(frame -> (frame > 13 ? frame + 1000 : frame) / 25.0));

        assertThat(decoded.pictures()).hasSizeLessThan(60);
        assertThat(decoded.warnings()).anyMatch(line -> line.contains("1008 pictures is too long"));
    }
}
