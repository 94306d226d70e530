package org.mvconceal.concealment.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.LossyDecodes;
import org.mvconceal.concealment.Staged;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.SquaredError;

class RestoreTest {
    private static final int STAINED = 8;

    private static List<Packet> encode(Gop gop, List<List<Picture>> clip) {
        return LossyDecodes.packets(Encoder.encode(
                new EncoderSettings()
                        .layout(Geometries.load().layout("line", clip.size()))
                        .gop(gop)
                        .qp(20),
                clip));
    }

    private static DecoderOptions scattered(String method) {
        return LossyDecodes.with(method)
                .mask(
                        (view, frame, width, height) -> {
                            BitSet lost = new BitSet();
                            IntStream.range(0, width * height)
                                    .filter(address -> frame > 0 && (7 * address + 3 * frame + view) % 11 == 0)
                                    .forEach(lost::set);
                            return lost;
                        },
                        false);
    }

    /**
     * Loses one macroblock of frame 3, and conceals it along the true motion, but with a pattern added to all planes.
     */
    private static DecoderOptions stained(String spec) {
        ConcealmentMethod stain =
                ConcealmentMethod.of("stain", ConcealmentMethod.Scope.BOTH, "", "", unused -> damaged -> {
                    LostBlock block = new LostBlock(damaged, ReferenceKind.TEMPORAL).moveTo(STAINED);
                    block.conceal(block.references().primary(), Mv.of(-4, 0));
                    for (int component = 0; component < 3; component++) {
                        Plane plane = damaged.picture()
                                .samples()
                                .crop(block.x(), block.y(), 16, 16)
                                .plane(component);
                        for (int i = 0; i < plane.width() * plane.height(); i++) {
                            int x = i % plane.width();
                            int y = i / plane.width();
                            plane.set(x, y, plane.get(x, y) + ((x / 4 + y / 4) % 2 == 0 ? 16 : 6));
                        }
                    }
                });
        BitSet lost = new BitSet();
        lost.set(STAINED);
        return new DecoderOptions()
                .concealment(Methods.load().with(stain).parse(spec))
                .mask((view, frame, width, height) -> frame == 3 ? lost : new BitSet(), false);
    }

    private static List<List<Picture>> pan(int frames) {
        return List.of(IntStream.range(0, frames)
                .mapToObj(frame -> new Staged(
                                PictureType.I,
                                LossyDecodes.WIDTH / 16,
                                LossyDecodes.HEIGHT / 16,
                                (x, y) -> 40 + Staged.texture(x - frame, y) / 2)
                        .original)
                .toList());
    }

    private static long error(List<OutputPicture> pictures, List<OutputPicture> clean, int component) {
        return IntStream.range(0, clean.size())
                .mapToLong(i -> SquaredError.of(
                        pictures.get(i).picture().plane(component),
                        clean.get(i).picture().plane(component)))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aKnownErrorThatTheNextIntraPictureShowsIsTakenOffEveryPictureBetween(int component) {
        List<Packet> packets = encode(Gop.ippp().withIntraPeriod(10), pan(12));
        List<OutputPicture> clean = LossyDecodes.decode(packets, new DecoderOptions());
        List<OutputPicture> before = LossyDecodes.decode(packets, stained("stain"));
        List<OutputPicture> after = LossyDecodes.decode(packets, stained("restore:base=stain"));
        for (int frame = 3; frame < 10; frame++) {
            long was = error(before.subList(frame, frame + 1), clean.subList(frame, frame + 1), component);
            assertThat(was).isGreaterThan(5000);
            assertThat(error(after.subList(frame, frame + 1), clean.subList(frame, frame + 1), component))
                    .isLessThan(was / 4);
        }
    }

    @Test
    void anErrorFromAnEarlierWindowIsStillTakenOff() {
        List<Packet> packets = encode(Gop.ippp().withIntraPeriod(22), pan(24));
        List<OutputPicture> clean =
                LossyDecodes.decode(packets, new DecoderOptions()).subList(16, 22);
        assertThat(error(
                        LossyDecodes.decode(packets, stained("restore:window=8:base=stain"))
                                .subList(16, 22),
                        clean,
                        0))
                .isLessThan(error(LossyDecodes.decode(packets, stained("stain")).subList(16, 22), clean, 0) / 2);
    }

    @Test
    void samplesThatNoLossReachesStayExactAndReferencesStayAsTheyWere() {
        List<Packet> packets = encode(Gop.ippp().withIntraPeriod(10), pan(12));
        List<OutputPicture> before = LossyDecodes.decode(packets, stained("stain"));
        List<OutputPicture> after = LossyDecodes.decode(packets, stained("restore:base=stain"));
        assertThat(after.stream().filter(OutputPicture::isRestored).map(OutputPicture::frame))
                .containsExactly(3, 4, 5, 6, 7, 8, 9);
        for (int i = 0; i < before.size(); i++) {
            assertThat(SquaredError.of(
                            after.get(i).decoded().samples().luma(),
                            before.get(i).picture().luma()))
                    .isZero();
            for (int cell = 0; cell < LossyDecodes.WIDTH * LossyDecodes.HEIGHT / 16; cell++) {
                int x = 4 * cell % LossyDecodes.WIDTH;
                int y = 4 * (4 * cell / LossyDecodes.WIDTH);
                if (!after.get(i).decoded().isContaminated(x, y)) {
                    assertThat(SquaredError.of(
                                    after.get(i).picture().luma(),
                                    before.get(i).picture().luma(),
                                    x,
                                    y,
                                    4,
                                    4))
                            .isZero();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "restore, fusion",
        "restore:preset=fast, fusion",
        "restore:window=6, fusion",
        "restore:base=copy+frame-copy, copy"
    })
    void itImprovesOnItsBaseWithTheSameBytesAtAnyThreadCount(String spec, String base) {
        List<List<Picture>> clip = LossyDecodes.clip(2, 17, 0);
        List<Packet> packets = encode(Gop.hierarchical(4), clip);
        List<OutputPicture> restored = LossyDecodes.decode(packets, scattered(spec));
        assertThat(LossyDecodes.psnr(restored, clip))
                .isGreaterThan(LossyDecodes.psnr(LossyDecodes.decode(packets, scattered(base)), clip) + 0.5);
        assertThat(LossyDecodes.checksums(
                        LossyDecodes.decode(packets, scattered(spec).threads(5))))
                .isEqualTo(LossyDecodes.checksums(restored));
    }

    @Test
    void aSceneCutLeavesNoGhostInThePicturesBeforeIt() {
        List<List<Picture>> clip = List.of(
                Stream.concat(LossyDecodes.clip(1, 8, 0).get(0).stream(), LossyDecodes.clip(1, 8, 2).get(0).stream())
                        .toList());
        List<Packet> packets = encode(Gop.ippp().withIntraPeriod(8), clip);
        assertThat(LossyDecodes.psnr(
                        LossyDecodes.decode(packets, scattered("restore")).subList(0, 8), clip))
                .isCloseTo(
                        LossyDecodes.psnr(
                                LossyDecodes.decode(
                                        packets, scattered("restore").frames(8)),
                                clip),
                        within(0.1));
    }

    @Test
    void picturesThatHaveLeftAreLetGoWithoutIntraPictures() {
        List<Packet> packets = encode(Gop.ippp().withIntraPeriod(0), pan(70));
        List<WeakReference<DecodedPicture>> shown = new ArrayList<>();
        try (Decoder decoder = new Decoder(
                scattered("restore:preset=fast:window=4"),
                picture -> shown.add(new WeakReference<>(picture.decoded())))) {
            packets.forEach(decoder::accept);
            decoder.finish();
            System.gc();
            assertThat(shown).hasSize(70);
            // The collector may spare a few; a leak would keep them all.
            assertThat(shown.subList(0, 50))
                    .filteredOn(picture -> picture.get() != null)
                    .hasSizeLessThan(20);
        }
    }

    @Test
    void theDelayIsTheWindowAndTheBases() {
        assertThat(Methods.load().parse("restore").delay()).isEqualTo(32 + 16);
        assertThat(Methods.load()
                        .parse("Restore:window=8:BASE= obma:refs=temporal+bidirectional:lookahead=2")
                        .delay())
                .isEqualTo(8 + 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "restore+frame-copy | write restore:base=BLOCK+FRAME",
                "obma+restore | write restore:base=BLOCK+FRAME",
                "restore:base=restore | two second stages",
                "restore:base= | base needs a value",
                "restore:base | base needs a value",
                "restore:base=obma:preset=fast | preset",
                "restore:windw=4 | window"
            })
    void aBadSpecIsExplained(String spec, String message) {
        assertThatThrownBy(() -> Methods.load().parse(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
