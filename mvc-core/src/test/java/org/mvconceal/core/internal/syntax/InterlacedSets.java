package org.mvconceal.core.internal.syntax;

import java.util.List;

/** Parameter sets that allow fields, for tests that fill slice headers themselves. */
public final class InterlacedSets {
    private InterlacedSets() {}

    /** A header in a sequence of 3x4 macroblocks with three reference frames. */
    public static SliceHeader header(boolean mbaff, SliceGroups groups) {
        Sps sps = new Sps(
                88,
                30,
                0,
                false,
                null,
                4,
                new Sps.PictureOrder(2, 0, false, 0, 0, List.of()),
                3,
                false,
                3,
                4,
                false,
                mbaff,
                true,
                new Sps.Crop(0, 0, 48, 64),
                Vui.NONE,
                List.of());
        Pps pps = new Pps(0, 0, false, false, groups, 1, 1, false, 0, 26, 0, false, false, false, false, null, 0);
        return new SliceHeader(sps, pps, LevelScales.FLAT);
    }
}
