package org.mvconceal.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Plane;

class RingMatcherTest {
    private static final int[] WEIGHTS = {1, 2, 0, 3, 4, 5, 6, 0, 7, 8, 9, 10};

    private static Plane noise(int seed, int offset) {
        Random random = new Random(seed);
        Plane plane = new Plane(64, 48, Interpolator.MARGIN);
        for (int i = 0; i < 64 * 48; i++) {
            plane.set(i % 64, i / 64, offset + random.nextInt(200));
        }
        plane.extendEdges();
        return plane;
    }

    @Test
    void itSumsEveryOtherLineOfEachPartAtAnyVector() {
        Plane target = noise(1, 0);
        Plane reference = noise(2, 50);
        HalfSamplePlanes planes = new HalfSamplePlanes(reference);
        RingMatcher matcher = new RingMatcher();
        matcher.target(target, 16, 16, WEIGHTS);
        Random random = new Random(3);
        byte[] window = new byte[24 * 24 + 8];
        for (int trial = 0; trial < 200; trial++) {
            int mv = Mv.of(random.nextInt(600) - 300, random.nextInt(600) - 300);
            new Interpolator().luma(reference, 48 + Mv.x(mv), 48 + Mv.y(mv), 24, 24, window, 0, 24);
            int[] expected = new int[4];
            for (int part = 0; part < RingMatcher.PARTS; part++) {
                int firstLine = part < 4 ? 1 - part / 2 : part % 2;
                for (int line = firstLine; line < (part / 4 == 1 ? 8 : 4); line += 2) {
                    for (int i = 0; i < (part < 4 ? 8 : 4); i++) {
                        int x = RingMatcher.left(part) + i;
                        int y = RingMatcher.top(part) + line;
                        expected[part % 4] += 2
                                * WEIGHTS[part]
                                * Math.abs(target.get(16 + x, 16 + y) - (window[24 * (y + 4) + x + 4] & 0xFF));
                    }
                }
            }
            int[] sums = new int[4];
            matcher.match(planes, mv, false, sums);
            assertThat(sums).containsExactly(expected);
        }
    }

    @Test
    void levellingRemovesADifferenceInBrightness() {
        RingMatcher matcher = new RingMatcher();
        matcher.target(noise(1, 0), 16, 16, WEIGHTS);
        int[] sums = {1, 1, 1, 1};
        matcher.match(new HalfSamplePlanes(noise(1, 37)), Mv.ZERO, true, sums);
        assertThat(sums).containsOnly(0);
    }
}
