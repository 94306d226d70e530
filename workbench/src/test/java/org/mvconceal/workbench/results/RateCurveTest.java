package org.mvconceal.workbench.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateCurveTest {
    /** The bitrate doubles from point to point. */
    private static RateCurve curve(double lowestRate, double... psnr) {
        return new RateCurve(IntStream.range(0, psnr.length)
                .mapToObj(i -> new RateCurve.Point(lowestRate * (1 << i), psnr[i]))
                .toList());
    }

    @Test
    void theSamePsnrAtFourFifthsOfTheBitrateSavesTwentyPercent() {
        assertThat(curve(80, 30, 33.5, 35, 35.7).bdRate(curve(100, 30, 33.5, 35, 35.7)))
                .isCloseTo(-20, within(1e-9));
    }

    @Test
    void onLinesOfThreeDecibelsPerDoublingAGainOfThreeHalvesTheBitrate() {
        assertThat(curve(100, 33, 36, 39).bdPsnr(curve(100, 30, 33, 36))).isCloseTo(3, within(1e-9));
        assertThat(curve(100, 33, 36, 39).bdRate(curve(100, 30, 33, 36))).isCloseTo(-50, within(1e-9));
    }

    @Test
    void aBentCurveIsInterpolatedByCubics() {
        // The end tangents are 0 and 4, so the area is that of the trapezia, 3, less 4/12.
        assertThat(curve(100, 30, 31, 34).bdPsnr(curve(100, 30, 30, 30))).isCloseTo(4.0 / 3, within(1e-9));
    }

    @Test
    void curvesThatFallOrShareNoPsnrHaveNoRateDifference() {
        assertThat(curve(100, 30, 32, 31).bdRate(curve(100, 30, 31, 32))).isNaN();
        assertThat(curve(100, 35, 36).bdRate(curve(100, 30, 31))).isNaN();
        assertThat(curve(100, 35, 36).bdPsnr(curve(100, 30, 31))).isCloseTo(5, within(1e-9));
    }
}
