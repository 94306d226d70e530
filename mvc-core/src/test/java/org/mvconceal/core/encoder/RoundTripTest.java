package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.core.encoder.EncoderSettings.Deblocking;
import org.mvconceal.core.encoder.EncoderSettings.SliceGroupMap;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.Picture;

/** Seeded cases: geometry, structure and slice mode go round in turn, and all else is drawn. */
class RoundTripTest {
    private static final List<String> GEOMETRIES =
            List.of("line:1", "line", "line-ipp", "simulcast", "grid:2x3", "star", "arc");
    private static final int STRUCTURES = 4;
    private static final int SLICINGS = 4;
    private static final int COMBINATIONS = GEOMETRIES.size() * STRUCTURES * SLICINGS;
    /** After the combinations come single views in every profile. A longer hunt sets the property. */
    private static final int CASES = Integer.getInteger("encoder.cases", COMBINATIONS + 64);

    @TempDir
    private Path dir;

    private record Case(EncoderSettings settings, List<List<Picture>> clip) {}

    static IntStream seeds() {
        return IntStream.range(0, CASES);
    }

    static IntStream someSeeds() {
        return seeds().filter(seed -> seed % 3 == 0 && draw(seed).settings.sliceGroups == 1);
    }

    private static Case draw(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        boolean single = seed % (COMBINATIONS + 64) >= COMBINATIONS;
        String geometry = GEOMETRIES.get(single ? 0 : seed / 16 % GEOMETRIES.size());
        ViewLayout layout =
                Geometries.load().layoutOfAnySize(geometry, 2 + random.nextInt(random.nextInt(4) == 0 ? 15 : 3));
        int views = layout.views().size();
        Gop gop = gop(random, seed % STRUCTURES, views);
        EncoderSettings settings = new EncoderSettings()
                .layout(random.nextInt(5) == 0 ? layout.atAnchorsOnly() : layout)
                .gop(gop)
                .qp(random.nextInt(4) == 0 ? random.nextInt(52) : 18 + random.nextInt(20))
                .slicing(slicing(random, seed / STRUCTURES % SLICINGS))
                .constrainedIntra(random.nextBoolean())
                .deblocking(Deblocking.values()[random.nextInt(5) % 3])
                .searchRange(1 << random.nextInt(8))
                .threads(1 + random.nextInt(2));
        if (views == 1 && gop.size() == 1 && random.nextInt(4) > 0) {
            settings.profile(Profile.BASELINE)
                    .sliceGroups(SliceGroupMap.values()[random.nextInt(2)], 1 + random.nextInt(8));
        } else if (views == 1 && random.nextBoolean()) {
            settings.profile(Profile.MAIN).cabac(random.nextBoolean());
        } else {
            settings.cabac(random.nextBoolean()).transform8x8(random.nextInt(4) > 0);
        }
        if ((gop.intraPeriod() == 0 || gop.intraPeriod() > gop.size()) && random.nextInt(3) == 0) {
            settings.mvCorrection(random.nextBoolean() ? MvCorrection.FULL : MvCorrection.PARTIAL);
        }
        int side = views > 4 ? 24 : 44;
        int frames = 1 + random.nextInt(Math.max(12, 2 * gop.size() + 3));
        return new Case(
                settings.smallPartitions(seed % 5 < 2),
                EncoderClips.patchwork(
                        random, views, 2 + 2 * random.nextInt(side), 2 + 2 * random.nextInt(side), frames));
    }

    private static Gop gop(Random random, int kind, int views) {
        Gop gop = switch (kind) {
            case 0 -> Gop.ippp();
            case 1 -> Gop.ibbp(1 + random.nextInt(3));
            case 2 -> Gop.resilient(1 + random.nextInt(3));
            default ->
                Gop.hierarchical(
                        random.nextBoolean() ? List.of(8, 12, 15).get(random.nextInt(3)) : 2 + random.nextInt(19));
        };
        gop = random.nextBoolean() ? gop : gop.withIntraPeriod(random.nextInt(14));
        return kind == 2 || views > 4 ? gop : gop.withReferences(1 + random.nextInt(3));
    }

    private static Slicing slicing(Random random, int kind) {
        return switch (kind) {
            case 0 -> Slicing.NONE;
            case 1 -> Slicing.macroblocks(1 + random.nextInt(9));
            case 2 -> Slicing.rows(1 + random.nextInt(2));
            default -> Slicing.bytes(20 + random.nextInt(300));
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDecoderReturnsTheEncodersPicturesAndTheHeadersKeepTheRules(int seed) throws IOException {
        Case drawn = draw(seed);
        EncoderClips.roundTrip(dir, drawn.settings, drawn.clip);
        if (drawn.settings.sliceGroups == 1) {
            HeaderRules.check(Files.readAllBytes(dir.resolve("stream.264")), 25);
        }
    }

    @ParameterizedTest
    @MethodSource("someSeeds")
    void ffmpegReturnsTheEncodersBaseView(int seed) throws Exception {
        Case drawn = draw(seed);
        List<Picture> base = EncoderClips.roundTrip(dir, drawn.settings, drawn.clip).stream()
                .filter(picture -> picture.plan().id().view() == 0)
                .map(EncodedPicture::reconstruction)
                .toList();
        Path stream = dir.resolve("stream.264");
        byte[] raw =
                Oracle.run("ffmpeg", "-v", "error", "-threads", 1, "-f", "h264", "-i", stream, "-f", "rawvideo", "-");
        assertThat(Arrays.mismatch(raw, EncoderClips.raw(base))).isEqualTo(-1);
    }
}
