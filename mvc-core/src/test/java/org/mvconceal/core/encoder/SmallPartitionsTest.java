package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.FrameRate;

class SmallPartitionsTest {
    private static final int SIDE = 64;

    @TempDir
    private Path dir;

    private static List<List<Picture>> tiles(int width, int height, int frames) {
        return tiles(width, height, frames, 1);
    }

    /** Smooth waves in which every tile of a size moves its own way, by up to {@code speed} samples a frame. */
    private static List<List<Picture>> tiles(int width, int height, int frames, int speed) {
        int[] speeds = new Random(1).ints(2 * SIDE * SIDE, -speed, speed + 1).toArray();
        List<Picture> pictures = new ArrayList<>();
        for (int frame = 0; frame < frames; frame++) {
            Picture picture = Picture.allocate(SIDE, SIDE);
            for (int y = 0; y < SIDE; y++) {
                for (int x = 0; x < SIDE; x++) {
                    int tile = 2 * (y / height * SIDE + x / width);
                    double across = StrictMath.sin(0.5 * (x + frame * speeds[tile]));
                    double down = StrictMath.sin(0.6 * (y + frame * speeds[tile + 1]));
                    picture.luma().set(x, y, (int) (128 + 60 * (across + down)));
                }
            }
            pictures.add(picture);
        }
        return List.of(pictures);
    }

    private static EncoderSettings small() {
        return new EncoderSettings().gop(Gop.ippp()).smallPartitions(true);
    }

    /** The vectors of each 8x8 block, in list 0 or else list 1, of the pictures after the first. */
    private List<List<Integer>> quadrants(EncoderSettings settings, List<List<Picture>> clip) throws IOException {
        EncoderClips.roundTrip(dir, settings, clip);
        List<List<Integer>> quadrants = new ArrayList<>();
        for (OutputPicture output : EncoderClips.decode(dir.resolve("stream.264"))
                .subList(1, clip.get(0).size())) {
            DecodedPicture picture = output.decoded();
            for (int i = 0; i < SIDE * SIDE / 64; i++) {
                int x = i / 4 % (SIDE / 16) * 16 + i % 2 * 8;
                int y = i / 4 / (SIDE / 16) * 16 + i / 2 % 2 * 8;
                int list = picture.target(0, x, y) == null ? 1 : 0;
                quadrants.add(IntStream.range(0, 4)
                        .mapToObj(block -> picture.vector(list, x + block % 2 * 4, y + block / 2 * 4))
                        .toList());
            }
        }
        return quadrants;
    }

    private static String shape(List<Integer> v) {
        boolean rows = v.get(0).equals(v.get(1)) && v.get(2).equals(v.get(3));
        boolean columns = v.get(0).equals(v.get(2)) && v.get(1).equals(v.get(3));
        return (rows ? "8" : "4") + "x" + (columns ? "8" : "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8x4", "4x8", "4x4"})
    void tilesThatMoveApartGetPartitionsOfTheirSizeAndFewerBytes(String size) throws IOException {
        List<List<Picture>> clip = tiles(size.charAt(0) - '0', size.charAt(2) - '0', 2);
        assertThat(quadrants(new EncoderSettings().gop(Gop.ippp()), clip)).allMatch(v -> shape(v).equals("8x8"));
        long without = Files.size(dir.resolve("stream.264"));
        assertThat(quadrants(small(), clip).stream().filter(v -> shape(v).equals(size)))
                .hasSizeGreaterThan(SIDE * SIDE / 64 / 2);
        assertThat(Files.size(dir.resolve("stream.264"))).isLessThan(without);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bPicturesUseThemWithEitherEntropyCode(boolean cabac) throws IOException {
        for (String size : List.of("8x4", "4x8", "4x4")) {
            List<List<Integer>> all = quadrants(
                    small().gop(Gop.ibbp(2)).cabac(cabac), tiles(size.charAt(0) - '0', size.charAt(2) - '0', 4));
            assertThat(all.subList(0, 2 * all.size() / 3).stream().map(SmallPartitionsTest::shape))
                    .contains(size);
        }
    }

    /** At 200 pictures a second the level is 6, where MaxMvsPer2Mb is 16. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whereTheLevelMayPassThreeAMacroblockHasEightVectorsAtMost(boolean corrected) throws IOException {
        EncoderSettings settings = small().mvCorrection(corrected ? MvCorrection.FULL : MvCorrection.NONE);
        List<List<Picture>> clip = tiles(4, 4, 3, 3);
        assertThat(mostVectors(quadrants(settings, clip))).isGreaterThan(8);
        assertThat(mostVectors(quadrants(settings.frameRate(new FrameRate(200, 1)), clip)))
                .isBetween(5, 8);
    }

    private static int mostVectors(List<List<Integer>> quadrants) {
        int[] counts = new int[quadrants.size() / 4];
        for (int i = 0; i < quadrants.size(); i++) {
            String shape = shape(quadrants.get(i));
            counts[i / 4] += 64 / (shape.charAt(0) - '0') / (shape.charAt(2) - '0');
        }
        return IntStream.of(counts).max().orElseThrow();
    }

    @Test
    void anEightByEightBlockReadsNoMoreThanMaxSubMbRectSize() throws IOException {
        EncoderSettings settings = small().profile(Profile.BASELINE).qp(10);
        for (List<Integer> v : quadrants(settings, EncoderClips.patchwork(new Random(2), 1, SIDE, SIDE, 12))) {
            var xs = IntStream.range(0, 4)
                    .map(i -> i % 2 * 4 + (Mv.x(v.get(i)) >> 2))
                    .summaryStatistics();
            var ys = IntStream.range(0, 4)
                    .map(i -> i / 2 * 4 + (Mv.y(v.get(i)) >> 2))
                    .summaryStatistics();
            assertThat((xs.getMax() + 3 - xs.getMin() + 6) * (ys.getMax() + 3 - ys.getMin() + 6))
                    .isLessThanOrEqualTo(576);
        }
    }
}
