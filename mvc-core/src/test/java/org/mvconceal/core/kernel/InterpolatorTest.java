package org.mvconceal.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Plane;

class InterpolatorTest {
    private static Plane plane(IntBinaryOperator value) {
        Plane plane = new Plane(48, 32, Interpolator.MARGIN);
        for (int i = 0; i < 48 * 32; i++) {
            plane.set(i % 48, i / 48, value.applyAsInt(i % 48, i / 48));
        }
        plane.extendEdges();
        return plane;
    }

    @Test
    void aRampIsReadExactlyAtEveryQuarterPosition() {
        Plane ramp = plane((x, y) -> Math.min(255, 4 * x + 16 * y));
        byte[] out = new byte[16];
        for (int phase = 0; phase < 16; phase++) {
            new Interpolator().luma(ramp, 4 * 5 + phase % 4, 4 * 3 + phase / 4, 1, 1, out, 0, 1);
            assertThat(out[0] & 0xFF).isEqualTo(4 * 5 + 16 * 3 + phase % 4 + 4 * (phase / 4));
        }
    }

    @Test
    void farOutsideThePictureTheEdgeRepeats() {
        byte[] out = new byte[16];
        new Interpolator().luma(plane((x, y) -> 7 * y + x), -9001, 4 * 10, 1, 4, out, 0, 1);
        assertThat(Arrays.copyOf(out, 4)).containsExactly(70, 77, 84, 91);
    }

    @Test
    void halfSamplePlanesGiveTheSameBlocks() {
        Random random = new Random(3);
        Plane noise = plane((x, y) -> random.nextInt(256));
        HalfSamplePlanes planes = new HalfSamplePlanes(noise);
        Interpolator interpolator = new Interpolator();
        for (int round = 0; round < 2000; round++) {
            int[] at = {
                random.nextInt(600) - 250, random.nextInt(500) - 250, 1 + random.nextInt(32), 1 + random.nextInt(32)
            };
            byte[] direct = new byte[33 * 32];
            byte[] cached = new byte[33 * 32];
            interpolator.luma(noise, at[0], at[1], at[2], at[3], direct, 0, 32);
            planes.luma(at[0], at[1], at[2], at[3], cached, 0, 32);
            assertThat(Arrays.mismatch(cached, direct))
                    .as("at %s", Arrays.toString(at))
                    .isEqualTo(-1);
        }
    }

    @Test
    void vectorsScaleAlikeInBothDirections() {
        assertThat(Mv.scale(Mv.of(5, -5), 1, 2)).isEqualTo(Mv.of(3, -3));
        assertThat(Mv.scale(Mv.of(5, -7), 2, -3)).isEqualTo(Mv.of(-3, 5));
    }
}
