package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.quality.SquaredError;

class LookAheadTest {
    private static final int SIDE = 64;
    private static final int FRAMES = 9;

    private static byte[] stream(Gop gop, int views) {
        List<List<Picture>> clips = new ArrayList<>();
        for (int view = 0; view < views; view++) {
            clips.add(new ArrayList<>());
            for (int frame = 0; frame < FRAMES; frame++) {
                Picture picture = Picture.allocate(SIDE, SIDE);
                picture.fillGrey(0, 0, SIDE, SIDE, 0);
                for (int i = 0; i < SIDE * SIDE; i++) {
                    int x = i % SIDE + 2 * frame + 5 * view;
                    int y = i / SIDE;
                    double wave = StrictMath.sin(0.3 * x + 0.1 * y) + StrictMath.sin(0.37 * y - 0.11 * x);
                    picture.luma().set(i % SIDE, y, (int) (128 + 50 * wave));
                }
                clips.get(view).add(picture);
            }
        }
        return Encoder.encode(new EncoderSettings().gop(gop).qp(16).threads(1), clips);
    }

    /** Decodes without the slices that are named, and with one concealer for all damage. */
    private static List<OutputPicture> decode(
            byte[] stream, DecoderOptions options, Predicate<SliceInfo> lost, int ahead, Concealer concealer)
            throws IOException {
        Concealer declared = new Concealer() {
            @Override
            public void conceal(DamagedPicture damaged) {
                concealer.conceal(damaged);
            }

            @Override
            public int lookAhead() {
                return ahead;
            }
        };
        List<OutputPicture> out = new ArrayList<>();
        options.concealment(new Concealment("test", () -> declared, () -> declared));
        try (PacketReader reader = new PacketReader(Streams.of(stream));
                Decoder decoder = new Decoder(options, out::add)) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                if (packet.slice().filter(lost).isEmpty()) {
                    decoder.accept(packet);
                }
            }
            decoder.finish();
        }
        return out;
    }

    private static long difference(DecodedPicture a, DecodedPicture b) {
        return SquaredError.of(a.samples().luma(), b.samples().luma());
    }

    private static double interiorPsnr(OutputPicture a, OutputPicture b) {
        return Psnr.of(
                a.picture().luma().crop(16, 16, 24, 32), b.picture().luma().crop(16, 16, 24, 32));
    }

    @Test
    void showsTheDeclaredReceivedPicturesAndTheLostOnesBetween() throws IOException {
        List<List<PictureType>> seen = new ArrayList<>();
        decode(
                stream(Gop.ippp(), 1),
                new DecoderOptions(),
                slice -> slice.frame() == 3 || slice.frame() == 4 || slice.frame() == 7,
                2,
                damaged -> seen.add(
                        damaged.upcoming().stream().map(UpcomingPicture::type).toList()));
        assertThat(seen)
                .containsExactly(
                        List.of(PictureType.UNKNOWN, PictureType.P, PictureType.P),
                        List.of(PictureType.P, PictureType.P),
                        List.of(PictureType.P));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aTrialEqualsTheRealDecodeAfterARedirection(int threads) throws IOException {
        Map<PictureId, DecodedPicture> trials = new HashMap<>();
        List<OutputPicture> out = decode(
                stream(Gop.hierarchical(4).withIntraPeriod(0), 2),
                new DecoderOptions().threads(threads),
                slice -> slice.frame() == 4 && slice.view() == 0,
                4,
                damaged -> {
                    for (UpcomingPicture next : damaged.upcoming()) {
                        next.dropDamagedPrediction();
                        next.redirect(damaged.buffered(0).get(0).id());
                    }
                    damaged.upcoming().forEach(next -> trials.put(next.id(), next.reconstruct()));
                });
        assertThat(trials).hasSize(9);
        assertThat(out.stream().map(OutputPicture::decoded).filter(real -> trials.containsKey(real.id())))
                .hasSize(9)
                .allSatisfy(real ->
                        assertThat(difference(real, trials.get(real.id()))).isZero());
    }

    @Test
    void aRedirectedPictureFollowsAPanAcrossABlackReference() throws IOException {
        byte[] stream = stream(Gop.ippp(), 1);
        List<OutputPicture> clean = decode(stream, new DecoderOptions(), slice -> false, 0, damaged -> {});
        List<OutputPicture> out = decode(
                stream,
                new DecoderOptions(),
                slice -> slice.frame() == 3,
                1,
                damaged -> damaged.upcoming()
                        .get(0)
                        .redirect(damaged.buffered(0).get(0).id()));
        assertThat(interiorPsnr(out.get(3), clean.get(3))).isLessThan(10);
        assertThat(interiorPsnr(out.get(4), clean.get(4))).isGreaterThan(40);
    }

    @Test
    void aSubstituteMustBeDecodedFirst() {
        Concealer tooLate = damaged ->
                damaged.upcoming().get(0).redirect(damaged.upcoming().get(1).id());
        assertThatThrownBy(() -> decode(stream(Gop.ippp(), 1), new DecoderOptions(), s -> s.frame() == 3, 2, tooLate))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("is not decoded before");
    }

    @Test
    void aLostPictureOnTrialRepeatsItsOwnView() throws IOException {
        List<Long> differences = new ArrayList<>();
        decode(stream(Gop.ippp(), 2), new DecoderOptions(), slice -> slice.frame() == 3, 0, damaged -> {
            for (UpcomingPicture otherView : damaged.upcoming()) {
                differences.add(
                        difference(otherView.reconstruct(), damaged.buffered(1).get(0)));
            }
        });
        assertThat(differences).containsExactly(0L);
    }

    @Test
    void maskedMacroblocksOfUpcomingPicturesStayHidden() throws IOException {
        MacroblockMask mask = (view, frame, width, height) ->
                BitSet.valueOf(new long[] {frame == 3 || frame == 4 ? 1 << 5 : frame == 5 ? 0xFFFF : 0});
        List<UpcomingPicture> ahead = new ArrayList<>();
        List<DecodedPicture> seen = new ArrayList<>();
        decode(stream(Gop.ippp(), 1), new DecoderOptions().mask(mask, false), slice -> false, 2, damaged -> {
            if (ahead.isEmpty()) {
                ahead.addAll(damaged.upcoming());
                seen.addAll(List.of(ahead.get(0).parse(), ahead.get(0).reconstruct()));
            }
        });
        assertThat(ahead).extracting(UpcomingPicture::type).containsExactly(PictureType.P, PictureType.UNKNOWN);
        for (DecodedPicture picture : seen) {
            assertThat(picture.status(5)).isEqualTo(MacroblockStatus.LOST);
            assertThat(picture.macroblockType(5)).isEqualTo(MacroblockType.UNKNOWN);
            assertThat(picture.target(0, 16, 16)).isNull();
            assertThat(picture.vector(0, 32, 16)).isEqualTo(Mv.of(8, 0));
        }
        for (int i = 0; i < 256; i++) {
            assertThat(seen.get(0).samples().luma().get(16 + i % 16, 16 + i / 16))
                    .isEqualTo(128);
            assertThat(seen.get(1).samples().luma().get(16 + i % 16, 16 + i / 16))
                    .isZero();
        }
    }
}
