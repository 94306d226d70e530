package org.mvconceal.workbench.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mvconceal.workbench.results.Tally.Sum;

class TimeTest {
    private static Tally picture(int lost, int milliseconds) {
        return new Tally().add(Sum.PICTURES, 1).add(Sum.LOST, lost).add(Sum.NANOSECONDS, 1e6 * milliseconds);
    }

    @Test
    void earlyPicturesAreChargedWhatALostMacroblockCostsLater() {
        Tally trial = picture(10, 500)
                .add(picture(0, 0))
                .add(picture(20, 4).afterWarmUp())
                .add(picture(10, 2).afterWarmUp());
        assertThat(Metric.CONCEAL_MS_PER_PICTURE.of(trial)).isEqualTo(2);
    }

    @Test
    void withNoLaterLossTheirOwnTimeStands() {
        assertThat(Metric.CONCEAL_MS_PER_PICTURE.of(
                        picture(10, 500).add(picture(0, 0).afterWarmUp())))
                .isEqualTo(250);
    }
}
