package org.mvconceal.concealment.internal.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.PictureType;

class LandingsTest {
    /** Cell 0 moves three samples right in a unit of time, onto cell 1, which moves two samples down. */
    private static Landings crossing() {
        VectorField flow = new VectorField(new Staged(PictureType.P, 1, 1, (x, y) -> 0).frame, 0);
        flow.set(0, 12, 0);
        flow.set(1, 0, 8);
        return new Landings(flow, 1);
    }

    @Test
    void velocitiesAreWeightedByOverlap() {
        Landings.Statistics landed = crossing().statistics(1, 1);
        assertThat(landed.count()).isEqualTo(12 + 8);
        assertThat(landed.meanX()).isCloseTo(12 * 0.6f, within(1e-4f));
        assertThat(landed.meanY()).isCloseTo(8 * 0.4f, within(1e-4f));
        assertThat(landed.variance()).isCloseTo(0.6f * 0.4f * (144 + 64), within(1e-3f));
    }

    @Test
    void theLargerCoverWinsAConflict() {
        assertThat(crossing().largestCover(1)).isZero();
    }

    @Test
    void holesStayUnknownUntilTheyAreFilled() {
        VectorField means = crossing().means(1);
        assertThat(means.isKnown(15)).isFalse();
        assertThat(IntStream.range(0, 16)).allMatch(means.filled()::isKnown);
    }
}
