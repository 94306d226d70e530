package org.mvconceal.concealment.lin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResidualFilterTest {
    private final ResidualFilter filter = new ResidualFilter();

    private double[] row(int y, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(x -> filter.get(x, y))
                .toArray();
    }

    @Test
    void anImpulseSpreadsWithFiveTapsFromRingToRing() {
        filter.set(8, -1, 14 * 14);
        filter.spread(16);
        assertThat(row(0, 5, 11)).containsExactly(0, 14, 42, 84, 42, 14, 0);
        assertThat(row(1, 4, 12)).containsExactly(1, 6, 21, 42, 56, 42, 21, 6, 1);
    }

    @Test
    void theEndsOfASideHaveThreeTapsAndACornerAveragesFourValues() {
        filter.set(0, -1, 70);
        filter.spread(16);
        assertThat(row(0, 0, 3)).containsExactly((70 + 14) / 4.0, 14, 5, 0);
    }

    @Test
    void theCentreAveragesFiveValues() {
        filter.set(1, -1, 100);
        filter.spread(4);
        // The ring holds 15, 60 and 20 along its top, and zero down its left side.
        assertThat(filter.get(1, 1)).isEqualTo((15 + 60 + 20) / 5.0);
    }
}
