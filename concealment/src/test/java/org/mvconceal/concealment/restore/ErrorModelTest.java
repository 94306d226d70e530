package org.mvconceal.concealment.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.LossyDecodes;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Plane;

class ErrorModelTest {
    private static float[] noise(int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextDouble(-1, 1);
        }
        return values;
    }

    private static double dot(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (double) a[i] * b[i])
                .sum();
    }

    private static List<DecodedPicture> damagedPictures(Gop gop) {
        EncoderSettings settings = new EncoderSettings()
                .layout(Geometries.load().layout("line", 2))
                .gop(gop)
                .slicing(Slicing.rows(1));
        List<Packet> packets = LossyDecodes.packets(Encoder.encode(settings, LossyDecodes.clip(2, 9, 0)));
        List<Packet> arrived = packets.stream()
                .filter(packet -> packet.slice()
                        .filter(slice -> slice.frame() > 0 && (slice.frame() + packet.macroblocks()[0] / 6) % 5 == 0)
                        .isEmpty())
                .toList();
        return LossyDecodes.decode(arrived, LossyDecodes.with("fusion")).stream()
                .map(OutputPicture::decoded)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theAdjointIsTheTransposeOfTheForwardOperator(int component) {
        List<WindowPicture> all = damagedPictures(Gop.hierarchical(4)).stream()
                .map(WindowPicture::new)
                .toList();
        List<WindowPicture> pictures = new ErrorTracer(all, true).trace();
        assertThat(pictures.stream()
                        .mapToInt(picture -> picture.predictions.size())
                        .sum())
                .isGreaterThan(100);
        try (ErrorModel model = new ErrorModel(pictures, component)) {
            float[] coefficients = noise(model.coefficients().length, 1);
            model.forward(coefficients);
            double forward = 0;
            for (int i = 0; i < pictures.size(); i++) {
                float[] gradient = pictures.get(i).gradient.values();
                System.arraycopy(noise(gradient.length, 2 + i), 0, gradient, 0, gradient.length);
                forward += dot(pictures.get(i).error.values(), gradient);
            }
            assertThat(Math.abs(forward)).isGreaterThan(10);
            assertThat(dot(model.adjoint(), coefficients)).isCloseTo(forward, withinPercentage(0.01));
        }
    }

    @Test
    void aShiftHasItsAdjointAtEveryPhaseAndBeyondTheEdges() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 2000; i++) {
            BlockShift shift = new BlockShift(i % 2);
            int side = 2 << random.nextInt(4);
            int ex = random.nextInt(-200, 400);
            int ey = random.nextInt(-200, 400);
            FloatPlane plane = new FloatPlane(noise(32 * 32, i), 32, 32);
            float[] block = noise(side * side, -i - 1);
            float[] moved = new float[block.length];
            FloatPlane spread = new FloatPlane(32, 32);
            shift.forward(plane, ex, ey, side, 0.7f, moved, 0, side);
            shift.adjoint(spread, ex, ey, side, 0.7f, block, 0, side);
            assertThat(dot(spread.values(), plane.values())).isCloseTo(dot(moved, block), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aShiftIsCloseToTheDecodersInterpolation(int component) {
        Plane plane = new Plane(32, 32, Interpolator.MARGIN);
        for (int i = 0; i < 32 * 32; i++) {
            plane.set(i % 32, i / 32, (int) (128 + 60 * Math.sin(0.5 * (i % 32)) + 60 * Math.cos(0.4 * (i >> 5))));
        }
        plane.extendEdges();
        FloatPlane floats = new FloatPlane(32, 32);
        floats.setDifference(plane, new Plane(32, 32));
        for (int q = -50; q < 150; q += 3) {
            byte[] expected = new byte[8 * 8 + 8];
            float[] actual = new float[8 * 8];
            if (component == 0) {
                new Interpolator().luma(plane, q, 90 - q / 2, 8, 8, expected, 0, 8);
            } else {
                new Interpolator().chroma(plane, q, 90 - q / 2, 8, 8, expected, 0, 8);
            }
            new BlockShift(component)
                    .forward(floats, q * (2 - component), (90 - q / 2) * (2 - component), 8, 1, actual, 0, 8);
            for (int i = 0; i < actual.length; i++) {
                assertThat(actual[i]).isCloseTo(expected[i] & 0xFF, within(component == 0 ? 4 : 0.51f));
            }
        }
    }

    @Test
    void conjugateGradientsSolveASmallSystemInAsManyStepsAsItHasUnknowns() {
        // With the unit prior, the matrix is [3 1; 1 4]; its product with (1, -2) is (1, -7).
        float[] solution = new float[2];
        ConjugateGradients.improve(
                solution,
                new float[] {1, -7},
                v -> new float[] {2 * v[0] + v[1], v[0] + 3 * v[1]},
                new float[] {1, 0.5f},
                2);
        assertThat(solution).containsExactly(new float[] {1, -2}, within(1e-5f));
    }
}
