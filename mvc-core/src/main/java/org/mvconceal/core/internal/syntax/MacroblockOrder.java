package org.mvconceal.core.internal.syntax;

/** The order in which a slice codes its macroblocks. */
public final class MacroblockOrder {
    /** By address; empty where there is one slice group. */
    private final byte[] groups;

    public MacroblockOrder(SliceHeader header) {
        SliceGroups layout = header.pps.groups();
        groups = layout.count() == 1 ? new byte[0] : layout.map(header.sps, header.changeCycle);
    }

    /** NextMbAddress (8.2.2); the size of the picture after the last macroblock of a slice group. */
    public int next(int address) {
        int next = address + 1;
        while (next < groups.length && groups[next] != groups[address]) {
            next++;
        }
        return next;
    }
}
