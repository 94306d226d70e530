package org.mvconceal.core.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The loop filter against clauses 8.7.2.3 and 8.7.2.4 written out one line of samples at a time. */
class EdgeFilterTest {
    private static final int STRIDE = 40;
    private static final int AT = 8 * STRIDE + 8;
    /** indexA, alpha, beta and the three tC0 of some rows of Tables 8-16 and 8-17. */
    private static final int[][] ROWS = {
        {17, 4, 2, 0, 0, 1}, {28, 20, 7, 1, 1, 2}, {37, 56, 11, 3, 3, 5}, {51, 255, 18, 13, 17, 25}
    };

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void followsTheStandard(boolean luma, boolean vertical) {
        Random random = new Random(1);
        int across = vertical ? 1 : STRIDE;
        int along = vertical ? STRIDE : 1;
        for (int round = 0; round < 2000; round++) {
            int[] row = ROWS[round % ROWS.length];
            int level = random.nextInt(3) == 0 ? 255 * random.nextInt(2) : random.nextInt(256);
            int noise = 1 + random.nextInt(2 * row[2]);
            int jump = random.nextInt(row[1] + 1) - row[1] / 2;
            byte[] actual = new byte[32 * STRIDE];
            for (int i = 0; i < actual.length; i++) {
                boolean beyond = (vertical ? i % STRIDE : i / STRIDE) >= 8;
                actual[i] = (byte) clip(0, 255, level + random.nextInt(noise) - noise / 2 + (beyond ? jump : 0));
            }
            int strengths = round % 5 == 0 ? EdgeFilter.STRONGEST : random.nextInt() & 0x0303_0303;
            byte[] expected = actual.clone();
            for (int line = 0; line < (luma ? 16 : 8); line++) {
                filter(expected, AT + line * along, across, strengths >> 8 * (line / (luma ? 4 : 2)) & 7, row, luma);
            }
            EdgeFilter filter = new EdgeFilter();
            assertThat(filter.select(row[0], row[0])).isTrue();
            if (luma && !vertical && strengths != EdgeFilter.STRONGEST) {
                for (BlockKernels kernels : Kernels.all()) {
                    byte[] filtered = actual.clone();
                    kernels.lumaEdge(filter, filtered, AT, STRIDE, strengths);
                    assertThat(Arrays.mismatch(filtered, expected))
                            .as("%s in round %d", kernels, round)
                            .isEqualTo(-1);
                }
            }
            if (luma) {
                filter.luma(actual, AT, across, along, strengths);
            } else {
                filter.chroma(actual, AT, across, along, strengths);
            }
            assertThat(Arrays.mismatch(actual, expected))
                    .as("the first difference in round %d", round)
                    .isEqualTo(-1);
        }
    }

    private static void filter(byte[] s, int at, int across, int strength, int[] row, boolean luma) {
        int[] p =
                IntStream.range(0, 4).map(i -> s[at - (i + 1) * across] & 0xFF).toArray();
        int[] q = IntStream.range(0, 4).map(i -> s[at + i * across] & 0xFF).toArray();
        int beta = row[2];
        if (strength == 0
                || Math.abs(p[0] - q[0]) >= row[1]
                || Math.abs(p[1] - p[0]) >= beta
                || Math.abs(q[1] - q[0]) >= beta) {
            return;
        }
        int flatSides = (Math.abs(p[2] - p[0]) < beta ? 1 : 0) + (Math.abs(q[2] - q[0]) < beta ? 1 : 0);
        for (int sign = 1; sign >= -1; sign -= 2) {
            int[] a = sign > 0 ? p : q;
            int[] b = sign > 0 ? q : p;
            int[] out = a.clone();
            boolean flat = luma && Math.abs(a[2] - a[0]) < beta;
            if (strength < 4) {
                int tc0 = row[2 + strength];
                int tc = tc0 + (luma ? flatSides : 1);
                out[0] = clip(0, 255, a[0] + sign * clip(-tc, tc, (q[0] - p[0] << 2) + p[1] - q[1] + 4 >> 3));
                out[1] += flat ? clip(-tc0, tc0, a[2] + (a[0] + b[0] + 1 >> 1) - 2 * a[1] >> 1) : 0;
            } else if (flat && Math.abs(p[0] - q[0]) < (row[1] >> 2) + 2) {
                out[0] = a[2] + 2 * a[1] + 2 * a[0] + 2 * b[0] + b[1] + 4 >> 3;
                out[1] = a[2] + a[1] + a[0] + b[0] + 2 >> 2;
                out[2] = 2 * a[3] + 3 * a[2] + a[1] + a[0] + b[0] + 4 >> 3;
            } else {
                out[0] = 2 * a[1] + a[0] + b[1] + 2 >> 2;
            }
            for (int i = 0; i < 3; i++) {
                s[sign > 0 ? at - (i + 1) * across : at + i * across] = (byte) out[i];
            }
        }
    }

    private static int clip(int low, int high, int value) {
        return Math.max(low, Math.min(high, value));
    }
}
