package org.mvconceal.core.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

class MotionToolkitTest {
    private static final int WIDTH = 192;
    private static final int HEIGHT = 128;

    /** A texture with detail at every scale, moved by whole samples and made brighter. */
    private static Frame texture(int dx, int dy, int brighter) {
        Frame frame = new Frame(new PictureId(0, 0), PictureType.I, true, WIDTH / 16, HEIGHT / 16);
        frame.samples().fillGrey(0, 0, WIDTH, HEIGHT, 0);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                int value = 20 + brighter;
                for (int scale = 1; scale < 5; scale++) {
                    value += new SplittableRandom(scale + 7L * (x - dx >> scale) + 70_001L * (y - dy >> scale))
                            .nextInt(40);
                }
                frame.samples().luma().set(x, y, value);
            }
        }
        frame.finish();
        return frame;
    }

    private static void assertEqualInside(Plane actual, Plane expected) {
        for (int y = 32; y < HEIGHT - 32; y++) {
            for (int x = 48; x < WIDTH - 48; x++) {
                assertThat(actual.get(x, y)).as("at %d, %d", x, y).isEqualTo(expected.get(x, y));
            }
        }
    }

    @Test
    void eachLevelIsTheRoundedMeanOfFourSamples() {
        Pyramid pyramid = new Pyramid(texture(1, 1, 60));
        for (int level = 1; level < 5; level++) {
            Plane fine = pyramid.level(level - 1);
            Plane coarse = pyramid.level(level);
            assertThat(coarse.width() % 8).isZero();
            for (int i = 0; i < coarse.width() * coarse.height(); i++) {
                int x = i % coarse.width();
                int y = i / coarse.width();
                int sum = 0;
                for (int k = 0; k < 4; k++) {
                    sum += fine.getClamped(2 * x + k % 2, 2 * y + k / 2);
                }
                assertThat(coarse.get(x, y)).isEqualTo((sum + 2) / 4);
            }
        }
    }

    @Test
    void aKnownShiftIsFoundAndTheWarpUndoesIt() {
        Frame from = texture(0, 0, 0);
        Frame to = texture(27, -13, 0);
        VectorField field = new MotionEstimator().estimate(new Pyramid(from), new Pyramid(to));
        assertThat(field.vectorAt(96, 64)).isEqualTo(Mv.of(4 * 27, 4 * -13));
        assertThat(field.errorAt(96, 64)).isZero();
        Picture warped = Picture.allocate(WIDTH, HEIGHT, 0);
        new Warp().picture(to.samples(), field, 1, warped);
        assertEqualInside(warped.luma(), from.samples().luma());
    }

    @Test
    void aDisparityIsFoundInABrighterCamera() {
        VectorField field = new MotionEstimator()
                .reach(64, 8)
                .estimate(
                        new Pyramid(texture(0, 0, 0)).withoutBrightness(),
                        new Pyramid(texture(-50, 0, 60)).withoutBrightness());
        assertThat(field.vectorAt(120, 64)).isEqualTo(Mv.of(-200, 0));
        assertThat(field.errorAt(120, 64)).isLessThan(1);
    }

    @Test
    void aSeedFindsWhatLiesOutOfReach() {
        Pyramid from = new Pyramid(texture(0, 0, 0));
        Pyramid to = new Pyramid(texture(80, 0, 0));
        assertThat(new MotionEstimator().reach(4, 4).estimate(from, to).errorAt(48, 64))
                .isGreaterThan(5);
        assertThat(new MotionEstimator()
                        .reach(4, 4)
                        .seed((x, y) -> Mv.of(320, 0))
                        .estimate(from, to)
                        .errorAt(48, 64))
                .isZero();
    }

    @Test
    void cellsHalfwayInterpolateThePictureBetween() {
        Frame before = texture(-6, -2, 0);
        Frame after = texture(6, 2, 20);
        VectorField field = new MotionEstimator()
                .cellsAt(1, 2)
                .estimate(new Pyramid(before).withoutBrightness(), new Pyramid(after).withoutBrightness());
        Picture between = Picture.allocate(WIDTH, HEIGHT, 0);
        OverlappedAccumulator sum = new OverlappedAccumulator(between, 16);
        for (int cell = 0; cell < field.size(); cell++) {
            int half = Mv.scale(field.vector(cell, 1), 1, 2);
            sum.add(field.left(cell), field.top(cell), before, Mv.scale(half, -1, 1), 3);
            sum.add(field.left(cell), field.top(cell), after, half, 1);
        }
        sum.write();
        assertEqualInside(between.luma(), texture(0, 0, 5).samples().luma());
    }

    @Test
    void correctionsAreAddedWithoutCountingAsWeight() {
        Frame plain = texture(0, 0, 0);
        Frame bright = texture(0, 0, 12);
        Picture out = Picture.allocate(WIDTH, HEIGHT, 0);
        OverlappedAccumulator sum = new OverlappedAccumulator(out, 24);
        for (int i = 0; i < WIDTH * HEIGHT / 64; i++) {
            int x = 8 * (i % (WIDTH / 8));
            int y = 8 * (i / (WIDTH / 8));
            sum.add(x, y, plain, Mv.ZERO, 1, 2);
            sum.add(x, y, bright, Mv.ZERO, 1, 0);
            sum.addMean(x, y, bright, Mv.ZERO, 2);
            sum.addMean(x, y, plain, Mv.ZERO, -2);
        }
        sum.write();
        assertEqualInside(out.luma(), texture(0, 0, 18).samples().luma());
    }

    @Test
    void theSmallBlockKernelsAgreeWithPlainLoops() {
        byte[] samples = new byte[200];
        new Random(1).nextBytes(samples);
        for (int at = 0; at < 50; at++) {
            int sad = 0;
            int sum = 0;
            for (int i = 0; i < 16; i++) {
                int a = samples[at + i / 4 * 9 + i % 4] & 0xFF;
                sum += a;
                sad += Math.abs(a - (samples[2 * at + i / 4 * 13 + i % 4] & 0xFF));
            }
            assertThat(Samples.sad4x4(samples, at, 9, samples, 2 * at, 13)).isEqualTo(sad);
            assertThat(Samples.sum4x4(samples, at, 9)).isEqualTo(sum);
        }
    }

    @Test
    void aReversedFieldLeadsBackFromWhereThingsWent() {
        Frame frame = texture(0, 0, 0);
        VectorField field = new MotionEstimator().estimate(new Pyramid(frame), new Pyramid(frame));
        // All moves 16 samples to the right, and one row of cells 8 further.
        for (int cell = 0; cell < field.size(); cell++) {
            field.set(cell, field.top(cell) == 32 && field.left(cell) >= 64 ? 96 : 64, 0);
        }
        VectorField back = field.reversed();
        assertThat(back.vectorAt(72, 32)).isEqualTo(Mv.of(-64, 0));
        assertThat(back.vectorAt(96, 32)).isEqualTo(Mv.of(-96, 0));
    }
}
