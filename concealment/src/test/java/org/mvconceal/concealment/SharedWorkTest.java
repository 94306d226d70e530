package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.MacroblockMask;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.SharedFiles;

/** Starting from the error-free decode, and reusing memory, change nothing that anyone can see. */
class SharedWorkTest {
    private static final int FRAMES = 13;
    private static final List<String> METHODS = List.of("none", "obma", "fusion:preset=fast", "bmp", "wpa+motion-copy");

    /** All that a sink can read of a picture. */
    private static List<Object> everything(OutputPicture output) {
        DecodedPicture picture = output.decoded();
        int blocks = 0;
        for (int y = 0; y < 16 * picture.heightMbs(); y += 4) {
            for (int x = 0; x < 16 * picture.widthMbs(); x += 4) {
                for (int list = 0; list < 2; list++) {
                    blocks = Objects.hash(
                            blocks, picture.vector(list, x, y), picture.target(list, x, y), picture.weight(list, x, y));
                }
                blocks = Objects.hash(
                        blocks, picture.isContaminated(x, y), picture.hasResidual(x, y), picture.statusAt(x, y));
            }
        }
        return List.of(output.view(), output.frame(), LossyDecodes.checksums(List.of(output)), blocks);
    }

    /** Reads each picture, and releases it. */
    private static List<List<Object>> decode(List<Packet> packets, DecoderOptions options, Set<byte[]> arrays) {
        List<List<Object>> seen = new ArrayList<>();
        try (Decoder decoder = new Decoder(options, output -> {
            seen.add(everything(output));
            arrays.add(output.picture().luma().samples());
            output.release();
        })) {
            packets.forEach(decoder::accept);
            decoder.finish();
        }
        return seen;
    }

    private static MacroblockMask mask(long seed, double rate) {
        return (view, frame, width, height) -> {
            SplittableRandom random = new SplittableRandom(seed + 31L * frame + 1009L * view);
            return IntStream.range(0, width * height)
                    .filter(address -> frame > 0 && random.nextDouble() < rate)
                    .collect(BitSet::new, BitSet::set, BitSet::or);
        };
    }

    private static List<List<Object>> trial(byte[] stream, int seed, boolean sharing) {
        List<Packet> packets = LossyDecodes.packets(stream);
        if (sharing) {
            LossyDecodes.decode(packets, new DecoderOptions().errorFree(true).frames(FRAMES));
        }
        SplittableRandom random = new SplittableRandom(seed);
        DecoderOptions options = LossyDecodes.with(METHODS.get(random.nextInt(METHODS.size())))
                .frames(FRAMES)
                .threads(sharing ? 1 + seed % 3 : 1)
                .reusePictures(sharing);
        if (seed % 2 == 0) {
            options.mask(mask(seed, random.nextBoolean() ? 0.004 : 0.03), random.nextInt(4) == 0);
        } else {
            packets = LossyDecodes.without(packets, slice -> slice.frame() > 0 && random.nextInt(30) == 0);
        }
        return decode(packets, options, new HashSet<>());
    }

    private static byte[] encode(int seed) {
        List<List<Picture>> clip = LossyDecodes.clip(2, FRAMES, seed % 3).stream()
                .map(view -> view.stream().map(SharedWorkTest::tiled).toList())
                .toList();
        return Encoder.encode(
                new EncoderSettings()
                        .layout(Geometries.load().layout("line", 2))
                        .gop(seed % 2 == 0 ? Gop.hierarchical(4) : Gop.ippp().withIntraPeriod(4))
                        .slicing(Slicing.rows(2))
                        .qp(24 + 5 * seed),
                clip);
    }

    /** Large enough that a loss leaves some of it alone. */
    private static Picture tiled(Picture tile) {
        Picture four = Picture.allocate(2 * tile.width(), 2 * tile.height());
        for (int i = 0; i < 4; i++) {
            four.paste(tile, i % 2 * tile.width(), i / 2 * tile.height());
        }
        return four;
    }

    private static void assertSameEitherWay(byte[] stream, int firstSeed, int seeds) {
        for (int seed = firstSeed; seed < firstSeed + Integer.getInteger("seeds", seeds); seed++) {
            assertThat(trial(stream, seed, true)).as("seed %d", seed).isEqualTo(trial(stream, seed, false));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aTrialFromTheErrorFreeDecodeEqualsAWholeOne(int seed) {
        assertSameEitherWay(encode(seed), 100 * seed, 8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "damaged/clean/foreman_cif_hierb.264",
                "damaged/clean/carphone_qcif_fmo.264",
                "interlaced/avc/paff_mbaff_cavlc_b_spatial_slices.264"
            })
    void soItDoesInOtherEncodersStreams(String name) throws IOException {
        assertSameEitherWay(Files.readAllBytes(SharedFiles.get(name)), 0, 4);
    }

    @Test
    void whatNoLossChangesIsTakenFromTheErrorFreeDecodeAndTheRestIsNot() {
        List<Packet> packets = LossyDecodes.packets(encode(1));
        Plane sent = LossyDecodes.decode(
                        packets, new DecoderOptions().errorFree(true).frames(2))
                .get(2)
                .picture()
                .luma();
        // Marks that no decode would make: beside the lost first macroblock, and far from it.
        sent.set(18, 2, 1);
        sent.set(150, 100, 1);
        BitSet first = BitSet.valueOf(new long[] {1});
        Plane trial = LossyDecodes.decode(
                        packets,
                        LossyDecodes.with("copy")
                                .frames(2)
                                .mask((view, frame, width, height) -> frame == 1 ? first : new BitSet(), false))
                .get(2)
                .picture()
                .luma();
        assertThat(trial.get(18, 2)).isNotEqualTo(1);
        assertThat(trial.get(150, 100)).isEqualTo(1);
    }

    @Test
    void aConcealerThatWritesBeyondWhatIsLostStillGetsWhatAWholeDecodeGives() {
        ConcealmentMethod stray = ConcealmentMethod.of(
                "stray",
                ConcealmentMethod.Scope.BOTH,
                "",
                "",
                unused -> damaged -> damaged.picture().samples().cr().fill(70, 45, 9, 9, 30));
        BitSet first = BitSet.valueOf(new long[] {1});
        DecoderOptions options = new DecoderOptions()
                .concealment(Methods.load().with(stray).parse("stray"))
                .mask((view, frame, width, height) -> frame == 1 ? first : new BitSet(), false);
        List<Packet> packets = LossyDecodes.packets(encode(1));
        List<List<Object>> whole = decode(LossyDecodes.packets(encode(1)), options, new HashSet<>());
        LossyDecodes.decode(packets, new DecoderOptions().errorFree(true));
        assertThat(decode(packets, options, new HashSet<>())).isEqualTo(whole);
    }

    static Stream<String> forgetfulMethods() {
        return Methods.load().all().stream()
                .map(ConcealmentMethod::name)
                .filter(name -> !Methods.load().parse(name).keepsPictures());
    }

    private static final byte[] LONG_STREAM = Encoder.encode(
            new EncoderSettings()
                    .layout(Geometries.load().layout("line", 2))
                    .gop(Gop.hierarchical(4))
                    .qp(34),
            LossyDecodes.clip(2, 41, 0));

    @ParameterizedTest
    @MethodSource("forgetfulMethods")
    void noBuiltInMethodReadsAPictureWhoseMemoryIsReused(String method) {
        List<Packet> packets = LossyDecodes.without(
                LossyDecodes.packets(LONG_STREAM),
                slice -> slice.frame() % 7 == 3 && slice.view() == slice.frame() % 2);
        Set<byte[]> arrays = new HashSet<>();
        List<List<Object>> reusing = decode(
                packets, LossyDecodes.with(method).mask(mask(1, 0.04), false).reusePictures(true), arrays);
        assertThat(arrays).hasSizeLessThan(reusing.size());
        assertThat(reusing)
                .isEqualTo(decode(packets, LossyDecodes.with(method).mask(mask(1, 0.04), false), new HashSet<>()));
    }

    @Test
    void picturesStayValidUnlessTheyAreReleasedAndTheMethodKeepsNone() {
        List<Packet> packets = LossyDecodes.packets(LONG_STREAM);
        assertThat(LossyDecodes.checksums(LossyDecodes.decode(packets, new DecoderOptions().reusePictures(true))))
                .isEqualTo(LossyDecodes.checksums(
                        LossyDecodes.decode(LossyDecodes.packets(LONG_STREAM), new DecoderOptions())));
        ConcealmentMethod plugin =
                ConcealmentMethod.of("mine", ConcealmentMethod.Scope.BOTH, "", "", unused -> damaged -> {});
        Set<byte[]> arrays = new HashSet<>();
        int pictures = decode(
                        packets,
                        new DecoderOptions()
                                .concealment(Methods.load().with(plugin).parse("mine"))
                                .reusePictures(true),
                        arrays)
                .size();
        assertThat(arrays).hasSize(pictures);
    }

    @Test
    void fusionGivesTheSameBytesAtAnyThreadCount() {
        byte[] stream = encode(2);
        List<List<List<Object>>> runs = IntStream.of(1, 2, 7)
                .mapToObj(threads -> decode(
                        LossyDecodes.packets(stream),
                        LossyDecodes.with("fusion").mask(mask(5, 0.25), false).threads(threads),
                        new HashSet<>()))
                .toList();
        assertThat(runs).containsOnly(runs.get(0));
    }
}
