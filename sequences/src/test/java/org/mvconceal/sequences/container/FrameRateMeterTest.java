package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.video.FrameRate;

class FrameRateMeterTest {
    @ParameterizedTest
    @CsvSource({"25,1", "30,1", "30000,1001", "24000,1001", "60000,1001", "120,1", "25,2", "1,5"})
    void theRateShowsThroughReorderingLossRoundingAndJitter(int numerator, int denominator) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            FrameRateMeter meter = new FrameRateMeter();
            for (int i = 0; i < 400; i++) {
                double slot = (i ^ 1) + seed % 2 * 0.05 * random.nextDouble(-1, 1);
                if (random.nextDouble() > 0.02 * seed) {
                    meter.add(Math.rint(1000 * slot * denominator / numerator) / 1000, 0);
                }
            }

            assertThat(meter.rate()).as("seed %d", seed).contains(new FrameRate(numerator, denominator));
        }
    }

    @Test
    void aVariableRateGivesItsMean() {
        FrameRateMeter meter = new FrameRateMeter();
        IntStream.rangeClosed(0, 100).forEach(i -> meter.add(i <= 50 ? i / 30.0 : 50 / 30.0 + (i - 50) / 15.0, 0));

        assertThat(meter.rate()).contains(new FrameRate(20, 1));
    }

    @Test
    void oneTimeGivesNoRateAndASpliceNoStep() {
        FrameRateMeter meter = new FrameRateMeter();
        meter.add(0, 0);
        meter.add(0.5, 1);

        assertThat(meter.rate()).isEmpty();
    }
}
