package org.mvconceal.core.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.picture.PictureStructure;

/** Dispersed slice groups in a frame of 3x4 macroblocks, whose map units are 0 1 0 over 1 0 1 (8.2.2.2, 8.2.2.8). */
class MacroblockOrderTest {
    @ParameterizedTest
    @CsvSource({"TOP_FIELD,true,0 2 4 6", "FRAME,true,0 3 2 5 7 10 12", "FRAME,false,0 2 3 5 7 10 12"})
    void aSliceGroupRunsThroughFieldsPairsAndFrames(PictureStructure structure, boolean mbaff, String addresses) {
        SliceHeader header = InterlacedSets.header(mbaff, new SliceGroups(2, 1, List.of()));
        header.structure = structure;
        List<String> expected = List.of(addresses.split(" ", -1));
        assertThat(IntStream.iterate(0, new MacroblockOrder(header)::next)
                        .limit(expected.size())
                        .mapToObj(Integer::toString))
                .isEqualTo(expected);
    }
}
