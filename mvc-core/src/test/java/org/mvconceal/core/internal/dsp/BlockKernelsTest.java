package org.mvconceal.core.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every implementation against the standard's formulas, on random and worst-case samples, with the padding checked. */
class BlockKernelsTest {
    private static final int STRIDE = 96;
    private static final int FROM = 4 * STRIDE + 8;
    private static final int AT = 2 * STRIDE + 5;

    private enum Kernel {
        HORIZONTAL,
        VERTICAL,
        CENTRE,
        BILINEAR,
        COPY,
        AVERAGE,
        MIX,
        SAD
    }

    static Stream<Arguments> cases() {
        return Kernels.all().stream()
                .flatMap(kernels -> Arrays.stream(Kernel.values()).map(kernel -> Arguments.of(kernels, kernel)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void followsTheStandardAndWritesOnlyItsBlock(BlockKernels kernels, Kernel kernel) {
        Random random = new Random(kernel.ordinal());
        for (int round = 0; round < 400; round++) {
            byte[] src = samples(random, round % 2 == 0);
            byte[] dst = samples(random, round % 4 == 0);
            int w = round % 3 == 0 ? 1 + random.nextInt(32) : 2 << random.nextInt(5);
            int h = 1 + random.nextInt(32);
            int parameter = random.nextInt(kernel == Kernel.MIX ? 65 : 64);
            byte[] expected = dst.clone();
            int sad = 0;
            for (int i = 0; i < w * h; i++) {
                int offset = i / w * STRIDE + i % w;
                sad += Math.abs((src[FROM + offset] & 0xFF) - (dst[AT + offset] & 0xFF));
                expected[AT + offset] = (byte) formula(kernel, src, FROM + offset, dst[AT + offset] & 0xFF, parameter);
            }
            Block block = new Block().on(dst, AT, STRIDE, w, h);
            switch (kernel) {
                case HORIZONTAL -> kernels.horizontalHalf(src, FROM, STRIDE, block);
                case VERTICAL -> kernels.verticalHalf(src, FROM, STRIDE, block);
                case CENTRE -> kernels.centreHalf(src, FROM, STRIDE, block);
                case BILINEAR -> kernels.bilinear(src, FROM, STRIDE, parameter & 7, parameter >> 3, block);
                case COPY -> kernels.copy(src, FROM, STRIDE, block);
                case AVERAGE -> kernels.average(src, FROM, STRIDE, block);
                case MIX -> kernels.mix(src, FROM, STRIDE, parameter, block);
                default -> assertThat(kernels.sad(src, FROM, STRIDE, block)).isEqualTo(sad);
            }
            assertThat(Arrays.mismatch(dst, expected))
                    .as("the first difference for %dx%d", w, h)
                    .isEqualTo(-1);
        }
    }

    /** Multiples of 8 lose nothing to the shifts of 8.5.13, so the transform is then a product with its basis. */
    @Test
    void theTransformsColumnsAreItsBasis() {
        int[][] eighths = {
            {8, 8, 8, 8},
            {12, 10, 6, 3},
            {8, 4, -4, -8},
            {10, -3, -12, -6},
            {8, -8, -8, 8},
            {6, -12, 3, 10},
            {4, -8, 8, -4},
            {3, -6, 10, -12}
        };
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int most = 4 << round % 10;
            int[] rows = random.ints(64, -most, most).map(value -> 8 * value).toArray();
            byte[] before = samples(random, round % 2 == 0);
            byte[] expected = before.clone();
            for (int i = 0; i < 64; i++) {
                int y = i / 8;
                int sum = 0;
                for (int k = 0; k < 8; k++) {
                    sum += rows[8 * k + i % 8] / 8 * (y < 4 ? eighths[k][y] : eighths[k][7 - y] * (1 - 2 * (k % 2)));
                }
                int at = AT + y * STRIDE + i % 8;
                expected[at] = (byte) Math.max(0, Math.min(255, (before[at] & 0xFF) + (sum >> 6)));
            }
            for (BlockKernels kernels : Kernels.all()) {
                byte[] actual = before.clone();
                kernels.addColumns8x8(rows.clone(), actual, AT, STRIDE);
                assertThat(Arrays.mismatch(actual, expected)).as("%s", kernels).isEqualTo(-1);
            }
        }
    }

    @Test
    void everyTransformRoundsAlike() {
        Random random = new Random(2);
        for (int round = 0; round < 200; round++) {
            int[] rows = random.ints(64).map(value -> value >> 21).toArray();
            byte[] expected = samples(random, false);
            byte[] actual = expected.clone();
            InverseTransform.addColumns8x8(rows.clone(), expected, AT, STRIDE);
            Kernels.all().get(Kernels.all().size() - 1).addColumns8x8(rows, actual, AT, STRIDE);
            assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
        }
    }

    private static byte[] samples(Random random, boolean extreme) {
        byte[] samples = new byte[44 * STRIDE];
        random.nextBytes(samples);
        boolean peaks = random.nextInt(4) == 0;
        for (int i = 0; i < samples.length && extreme; i++) {
            // Period 3 in both directions lines the samples up with the signs of the six taps.
            samples[i] = (byte) (peaks ? (i % STRIDE % 3 == 0 == (i / STRIDE % 3 == 0) ? 255 : 0) : samples[i] >> 7);
        }
        return samples;
    }

    private static int formula(Kernel kernel, byte[] src, int at, int old, int parameter) {
        IntUnaryOperator sample = i -> src[i] & 0xFF;
        int x = parameter & 7;
        int y = parameter >> 3;
        int here = sample.applyAsInt(at);
        int value = switch (kernel) {
            case HORIZONTAL -> taps(sample, at, 1) + 16 >> 5;
            case VERTICAL -> taps(sample, at, STRIDE) + 16 >> 5;
            case CENTRE -> taps(i -> taps(sample, i, 1), at, STRIDE) + 512 >> 10;
            case BILINEAR ->
                (8 - x) * (8 - y) * here
                                + x * (8 - y) * sample.applyAsInt(at + 1)
                                + (8 - x) * y * sample.applyAsInt(at + STRIDE)
                                + x * y * sample.applyAsInt(at + STRIDE + 1)
                                + 32
                        >> 6;
            case COPY -> here;
            case AVERAGE -> here + old + 1 >> 1;
            case MIX -> old * (64 - parameter) + here * parameter + 32 >> 6;
            case SAD -> old;
        };
        return Math.max(0, Math.min(255, value));
    }

    private static int taps(IntUnaryOperator sample, int at, int step) {
        int[] weights = {1, -5, 20, 20, -5, 1};
        return IntStream.range(0, 6)
                .map(i -> weights[i] * sample.applyAsInt(at + (i - 2) * step))
                .sum();
    }
}
