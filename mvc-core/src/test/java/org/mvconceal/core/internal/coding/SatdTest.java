package org.mvconceal.core.internal.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SatdTest {
    private static final int STRIDE = 24;

    /** Straight from the definition of the Hadamard matrix. */
    private static int expected(byte[] a, byte[] b, int width, int height) {
        int sum = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int coefficient = 0;
                for (int i = 0; i < 16; i++) {
                    int at = ((y & ~3) + i / 4) * STRIDE + (x & ~3) + i % 4;
                    int sign = Integer.bitCount(i & (4 * (y & 3) + (x & 3))) % 2 == 0 ? 1 : -1;
                    coefficient += sign * ((a[at] & 255) - (b[at] & 255));
                }
                sum += Math.abs(coefficient);
            }
        }
        return sum / 2;
    }

    @Test
    void equalsTheDefinitionOnRandomAndExtremeBlocks() {
        Random random = new Random(1);
        byte[] a = new byte[16 * STRIDE];
        byte[] b = new byte[16 * STRIDE];
        for (int round = 0; round < 600; round++) {
            random.nextBytes(a);
            random.nextBytes(b);
            for (int i = 0; i < a.length && round % 2 == 1; i++) {
                a[i] = (byte) (round < 20 ? -1 : a[i] >> 7);
                b[i] = (byte) ~a[i];
            }
            int width = 4 << random.nextInt(3);
            int height = 4 << random.nextInt(3);
            assertThat(Satd.of(a, 0, STRIDE, b, 0, STRIDE, width, height)).isEqualTo(expected(a, b, width, height));
        }
    }
}
