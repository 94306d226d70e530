package org.mvconceal.sequences.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Plane;

class SsimBaselineTest {
    private static Plane changed(Plane plane, int samples, Random random) {
        Plane copy = new Plane(plane.width(), plane.height(), random.nextInt(4));
        copy.paste(plane, 0, 0);
        for (int i = 0; i < samples; i++) {
            copy.set(random.nextInt(plane.width()), random.nextInt(plane.height()), random.nextInt(256));
        }
        return copy;
    }

    @Test
    void itEqualsAWholeMeasurementToTheLastBit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Plane reference = changed(new Plane(1 + random.nextInt(150), 1 + random.nextInt(40)), 9000, random);
            Plane clean = changed(reference, trial % 2 * 500, random);
            Plane damaged = changed(clean, (1 << trial % 10) - 1, random);
            assertThat(new SsimBaseline(clean, reference).of(damaged)).isEqualTo(Ssim.of(damaged, reference));
        }
    }
}
