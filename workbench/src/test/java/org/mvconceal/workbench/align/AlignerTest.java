package org.mvconceal.workbench.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.workbench.align.DecodedFrame.Origin;

class AlignerTest {
    private static final int SIDE = 32;
    private static final int ALL = Integer.MAX_VALUE;

    /** A picture that is like no other. */
    private static Plane texture(int number) {
        Plane plane = new Plane(SIDE, SIDE);
        new Random(number).nextBytes(plane.samples());
        return plane;
    }

    private static Plane noisy(Plane plane, int amplitude, Random random) {
        Plane copy = new Plane(plane.width(), plane.height());
        for (int y = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x++) {
                int value = plane.get(x, y) + random.nextInt(2 * amplitude + 1) - amplitude;
                copy.set(x, y, Math.max(0, Math.min(255, value)));
            }
        }
        return copy;
    }

    private static FrameReader video(int length, IntFunction<Plane> planes) {
        PrimitiveIterator.OfInt frames = IntStream.range(0, length).iterator();
        Signature[] last = {null};
        return () -> {
            if (!frames.hasNext()) {
                return null;
            }
            last[0] = Signature.of(List.of(planes.apply(frames.nextInt())), last[0]);
            return new DecodedFrame(last[0], Origin.UNKNOWN);
        };
    }

    /** Aligns a noisy copy of the frames that are {@code kept}. */
    private static Alignment align(IntFunction<Plane> source, int length, int[] kept, int limit) throws IOException {
        FrameReader decoded = video(kept.length, i -> noisy(source.apply(kept[i]), 8, new Random(~kept[i])));
        return new Aligner(decoded, kept.length, video(length, source), length, limit).run();
    }

    private static int[] without(int length, int... lost) {
        return IntStream.range(0, length)
                .filter(frame -> IntStream.of(lost).noneMatch(each -> each == frame))
                .toArray();
    }

    @Test
    void aSignatureEstimatesTheSquaredErrorAndSeesEverySample() {
        Plane plane = noisy(new Plane(176, 144), 200, new Random(1));
        Plane other = noisy(plane, 10, new Random(2));
        Signature signature = Signature.of(List.of(plane), null);
        double error = SquaredError.of(plane, other) / (176.0 * 144);
        assertThat((double) signature.error(Signature.of(List.of(other), null))).isBetween(0.85 * error, 1.15 * error);
        assertThat(Signature.of(List.of(plane), signature).isRepeat()).isTrue();
        plane.set(175, 143, plane.get(175, 143) ^ 1);
        assertThat(Signature.of(List.of(plane), signature).isRepeat()).isFalse();
    }

    @Test
    void holesAreFoundAcrossWindowsInALongVideo() throws IOException {
        int[] kept = IntStream.of(without(1300, 0, 1, 510, 513, 514, 515, 516, 1298))
                .filter(frame -> frame < 900 || frame >= 1000)
                .toArray();
        Alignment alignment = align(AlignerTest::texture, 1300, kept, ALL);
        assertThat(IntStream.range(0, kept.length).map(alignment::frameOf).toArray())
                .isEqualTo(kept);
        assertThat(alignment.frames()).isEqualTo(1300);
        assertThat(alignment.findings())
                .containsExactly(
                        "frames 0-1 are missing at the start, and scored as grey",
                        "frames 510, 513-516, 900-999, 1298 are missing; the last picture is held there");
    }

    @Test
    void framesAfterTheLastPictureAreNoHole() throws IOException {
        Alignment alignment = align(AlignerTest::texture, 900, without(30), ALL);
        assertThat(alignment.frames()).isEqualTo(30);
        assertThat(alignment.findings()).isEmpty();
    }

    @Test
    void aLimitMayFallInsideAHole() throws IOException {
        Alignment alignment = align(AlignerTest::texture, 40, without(40, 10, 11, 12, 30), 12);
        assertThat(alignment.frames()).isEqualTo(12);
        assertThat(alignment.findings()).singleElement().asString().startsWith("frames 10-11 are missing");
    }

    @Test
    void repeatedPicturesAreSurplus() throws IOException {
        int[] shown = {0, 1, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19};
        Alignment alignment = align(AlignerTest::texture, 20, shown, ALL);
        assertThat(alignment.findings()).containsExactly("decoded pictures 4-5, 12 are surplus, and left out");
        assertThat(alignment.overruns()).isFalse();
        assertThat(align(AlignerTest::texture, 20, without(25), ALL).overruns()).isTrue();
    }

    @Test
    void aHoleInAStillStretchHasNoPlaceButASureScore() throws IOException {
        IntFunction<Plane> pausing = frame -> texture(frame >= 10 && frame < 20 ? 10 : frame);
        Alignment alignment = align(pausing, 40, without(40, 14), ALL);
        assertThat(alignment.objection()).isEmpty();
        assertThat(alignment.frames()).isEqualTo(40);
        assertThat(alignment.frameOf(19)).isEqualTo(20);
        assertThat(alignment.findings()).anyMatch(line -> line.contains("their places are a guess"));
    }

    @Test
    void aHoleWhosePlaceWouldChangeTheScoreIsUnsure() throws IOException {
        // The fifth picture is halfway between frames 4 and 5, and only frame 3 resembles frame 4.
        IntFunction<Plane> source = frame -> frame == 3 ? noisy(texture(4), 4, new Random(1)) : texture(frame);
        Plane between = new Plane(SIDE, SIDE);
        between.paste(texture(4), 0, 0);
        between.paste(texture(5).crop(0, 0, SIDE, SIDE / 2), 0, 0);
        FrameReader decoded =
                video(9, i -> i == 4 ? between : noisy(source.apply(i < 4 ? i : i + 1), 8, new Random(i)));
        assertThat(new Aligner(decoded, 9, video(10, source), 10, ALL).run().objection())
                .hasValueSatisfying(reason -> assertThat(reason).contains("frames 4-5", "could move psnr_y"));
    }

    @Test
    void anotherSourceAndAHoleBeyondReachAreUnsure() throws IOException {
        int[] foreign = IntStream.range(100, 120).toArray();
        assertThat(align(AlignerTest::texture, 25, foreign, ALL).objection())
                .hasValueSatisfying(reason -> assertThat(reason).contains("not seem to be the source"));
        int[] kept = IntStream.range(0, 40).map(i -> i < 20 ? i : i + 700).toArray();
        assertThat(align(AlignerTest::texture, 740, kept, ALL).objection()).isPresent();
    }
}
