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
        Sps sps = new Sps(
                88,
                30,
                0,
                false,
                null,
                4,
                new Sps.PictureOrder(2, 0, false, 0, 0, List.of()),
                1,
                false,
                3,
                4,
                false,
                mbaff,
                true,
                new Sps.Crop(0, 0, 48, 64),
                Vui.NONE,
                List.of());
        Pps pps = new Pps(
                0,
                0,
                false,
                false,
                new SliceGroups(2, 1, List.of()),
                1,
                1,
                false,
                0,
                26,
                0,
                false,
                false,
                false,
                false,
                null,
                0);
        SliceHeader header = new SliceHeader(sps, pps, LevelScales.FLAT);
        header.structure = structure;
        List<String> expected = List.of(addresses.split(" ", -1));
        assertThat(IntStream.iterate(0, new MacroblockOrder(header)::next)
                        .limit(expected.size())
                        .mapToObj(Integer::toString))
                .isEqualTo(expected);
    }
}
