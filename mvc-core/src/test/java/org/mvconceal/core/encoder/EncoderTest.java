package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.EncoderSettings.SliceGroupMap;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.core.structure.ViewFrame;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoReader;

class EncoderTest {
    private static final ViewLayout LINE = Geometries.load().layout("line", 3);
    private static final List<List<Picture>> SCENE = EncoderClips.scene(LINE, 176, 144, 9);
    private static final List<List<Picture>> ONE_VIEW = SCENE.subList(0, 1);

    @TempDir
    private Path dir;

    private List<Packet> slices(EncoderSettings settings, List<List<Picture>> clip) throws IOException {
        return EncoderClips.packets(EncoderClips.save(dir, Encoder.encode(settings, clip))).stream()
                .filter(packet -> packet.slice().isPresent())
                .toList();
    }

    @Test
    void threadsDoNotChangeTheBytes() {
        for (EncoderSettings settings :
                List.of(new EncoderSettings(), new EncoderSettings().mvCorrection(MvCorrection.PARTIAL))) {
            assertThat(Encoder.encode(settings.threads(5), SCENE))
                    .isEqualTo(Encoder.encode(settings.threads(1), SCENE));
        }
    }

    @Test
    void predictionBetweenViewsSavesBits() {
        ViewLayout simulcast = Geometries.load().layout("simulcast", 3);
        int apart = Encoder.encode(new EncoderSettings().layout(simulcast), SCENE).length;
        assertThat(Encoder.encode(new EncoderSettings(), SCENE).length).isLessThan(apart * 3 / 4);
    }

    @Test
    void realFootageCallsOnEveryKindOfMacroblock() throws IOException {
        List<MacroblockType> types = new ArrayList<>();
        for (OutputPicture output : EncoderClips.decode(
                EncoderClips.save(dir, Encoder.encode(new EncoderSettings().gop(Gop.ibbp(2)), SCENE)))) {
            DecodedPicture picture = output.decoded();
            for (int address = 0; address < 99; address++) {
                types.add(picture.macroblockType(address));
            }
        }
        assertThat(types.stream().distinct()).hasSize(9).doesNotContain(MacroblockType.UNKNOWN, MacroblockType.PCM);
    }

    @Test
    void qualityFollowsTheQpAndItsCascade() throws IOException {
        List<EncodedPicture> pictures = EncoderClips.roundTrip(dir, new EncoderSettings().qp(22), ONE_VIEW);
        assertThat(pictures).extracting(EncodedPicture::qp).containsExactly(22, 27, 26, 27, 25, 27, 26, 27, 22);
        // A step of 8 leaves an error of 64 / 12, which is 40.9 dB.
        assertThat(pictures.get(0).psnrY()).isBetween(39.5, 43.0);
        assertThat(pictures.get(4).predictionPsnrY().orElseThrow())
                .isBetween(20.0, pictures.get(4).psnrY());
    }

    @Test
    void noiseAtQpZeroGoesAsPcm() throws IOException {
        Picture noise = Picture.allocate(32, 32);
        for (int component = 0; component < 3; component++) {
            new Random(component).nextBytes(noise.plane(component).samples());
        }
        for (boolean cabac : new boolean[] {true, false}) {
            EncodedPicture coded = EncoderClips.roundTrip(
                            dir, new EncoderSettings().qp(0).cabac(cabac), List.of(List.of(noise)))
                    .get(0);
            assertThat(EncoderClips.raw(List.of(coded.reconstruction()))).isEqualTo(EncoderClips.raw(List.of(noise)));
            assertThat(coded.bytes()).isLessThan(4 * 400);
        }
    }

    @Test
    void slicesKeepToTheirSize() throws IOException {
        assertThat(slices(new EncoderSettings().frames(1).slicing(Slicing.rows(4)), ONE_VIEW))
                .extracting(slice -> slice.macroblocks().length)
                .containsExactly(44, 44, 11);
        assertThat(slices(new EncoderSettings().frames(1).slicing(Slicing.macroblocks(50)), ONE_VIEW))
                .extracting(slice -> slice.macroblocks().length)
                .containsExactly(50, 49);
        for (boolean cabac : new boolean[] {true, false}) {
            assertThat(slices(new EncoderSettings().cabac(cabac).slicing(Slicing.bytes(300)), SCENE).stream()
                            .mapToInt(slice -> slice.units().get(slice.units().size() - 1).length)
                            .max()
                            .orElseThrow())
                    .isBetween(295, 300);
        }
    }

    @Test
    void sliceGroupsAreRowsOrACheckerboard() throws IOException {
        List<List<Picture>> clip = EncoderClips.pan(48, 48, 1);
        assertThat(slices(new EncoderSettings().sliceGroups(SliceGroupMap.INTERLEAVED, 2), clip)
                        .get(1)
                        .macroblocks())
                .containsExactly(3, 4, 5);
        assertThat(slices(new EncoderSettings().sliceGroups(SliceGroupMap.DISPERSED, 2), clip)
                        .get(1)
                        .macroblocks())
                .containsExactly(1, 3, 5, 7);
    }

    @Test
    void aStructureBuiltByHandIsCodedAsItStands() throws IOException {
        List<CodedPicture> pictures = new ArrayList<>();
        for (int frame : new int[] {0, 3, 2, 1}) {
            List<ViewFrame> earlier = frame == 0 ? List.of() : List.of(new ViewFrame(7, frame == 3 ? 0 : frame + 1));
            pictures.add(CodedPicture.of(new ViewFrame(7, frame), frame == 0, earlier, List.of()));
            List<ViewFrame> own = frame % 3 == 0 ? List.of() : List.of(new ViewFrame(2, 0), new ViewFrame(2, 3));
            pictures.add(CodedPicture.of(new ViewFrame(2, frame), frame == 0, List.of(new ViewFrame(7, frame)), own));
        }
        EncoderSettings settings = new EncoderSettings().structure(new PredictionStructure(pictures));
        List<List<Picture>> clip =
                List.of(SCENE.get(0).subList(0, 4), SCENE.get(1).subList(0, 4));
        assertThat(EncoderClips.roundTrip(dir, settings, clip))
                .extracting(EncodedPicture::plan)
                .hasSameElementsAs(pictures);
    }

    @Test
    void longSequencesWrapTheirNumbersAndAreReadOnlyAGroupAhead() throws IOException {
        Picture picture = EncoderClips.pan(16, 16, 1).get(0).get(0);
        int frames = 8400;
        int[] lastRead = {0};
        VideoReader reader = VideoReader.of(PictureSize.of(picture), frames, frame -> {
            lastRead[0] = frame;
            return picture;
        });
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Encoder.encode(
                new EncoderSettings().threads(1).gop(Gop.hierarchical(4).withIntraPeriod(0)),
                List.of(reader),
                out,
                coded -> assertThat(lastRead[0] - coded.plan().id().frame()).isLessThan(4));
        assertThat(EncoderClips.decode(EncoderClips.save(dir, out.toByteArray())))
                .hasSize(frames);
    }

    @Test
    void impossibleRequestsAreRefusedByName() {
        refused(new EncoderSettings().sliceGroups(SliceGroupMap.DISPERSED, 2), SCENE, "MVC has no slice groups");
        refused(new EncoderSettings().profile(Profile.BASELINE).gop(Gop.ibbp(2)), ONE_VIEW, "no B pictures");
        refused(new EncoderSettings().profile(Profile.BASELINE).cabac(true), ONE_VIEW, "no CABAC");
        refused(new EncoderSettings().profile(Profile.STEREO_HIGH), SCENE, "two views, not 3");
        refused(new EncoderSettings().gop(Gop.ippp().withReferences(14)), SCENE, "use fewer references");
        refused(new EncoderSettings(), Collections.nCopies(17, SCENE.get(0)), "1 to 16 views");
        refused(new EncoderSettings(), List.of(SCENE.get(0), SCENE.get(1).subList(0, 4)), "view 1 ends after 4 frames");
        refused(
                new EncoderSettings(),
                List.of(SCENE.get(0), EncoderClips.pan(32, 32, 9).get(0)),
                "view 1 is 32x32");
    }

    private static void refused(EncoderSettings settings, List<List<Picture>> clip, String message) {
        assertThatThrownBy(() -> Encoder.encode(settings, clip))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
