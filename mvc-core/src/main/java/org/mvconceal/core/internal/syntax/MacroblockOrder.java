package org.mvconceal.core.internal.syntax;

/** The order in which a slice codes its macroblocks. */
public final class MacroblockOrder {
    /** By address, or in an MBAFF frame by pair; empty where there is one slice group. */
    private final byte[] groups;

    private final boolean mbaff;
    private final int widthMbs;

    public MacroblockOrder(SliceHeader header) {
        SliceGroups layout = header.pps.groups();
        mbaff = header.mbaff();
        widthMbs = header.sps.widthMbs();
        groups = layout.count() == 1
                ? new byte[0]
                : mbaff || header.structure.isField()
                        ? layout.unitMap(header.sps, header.changeCycle)
                        : layout.map(header.sps, header.changeCycle);
    }

    /** NextMbAddress (8.2.2); the size of the picture after the last macroblock of a slice group. */
    public int next(int address) {
        if (!mbaff) {
            return nextInGroup(address);
        }
        return MacroblockPairs.half(address, widthMbs) == 0
                ? address + widthMbs
                : MacroblockPairs.topAddress(nextInGroup(MacroblockPairs.pair(address, widthMbs)), widthMbs);
    }

    private int nextInGroup(int unit) {
        int next = unit + 1;
        while (next < groups.length && groups[next] != groups[unit]) {
            next++;
        }
        return next;
    }
}
