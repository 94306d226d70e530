package org.mvconceal.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesStyleTest {
    @Test
    void methodsThatShareAPlotKeepTheirPlaces() {
        List<Integer> methods = IntStream.range(0, 30).boxed().toList();
        assertThat(SeriesStyle.indices(List.of(methods)))
                .hasSize(30)
                .allSatisfy((method, index) -> assertThat(index).isEqualTo(method));
    }

    @Test
    void aThirteenthMethodAvoidsTheMarkersOfThoseThatItMeets() {
        Map<Integer, Integer> indices =
                SeriesStyle.indices(List.of(IntStream.range(0, 12).boxed().toList(), List.of(0, 1, 12, 13)));
        assertThat(indices).containsEntry(12, 14).containsEntry(13, 15);
    }
}
