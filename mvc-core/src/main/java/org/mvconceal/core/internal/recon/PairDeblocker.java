package org.mvconceal.core.internal.recon;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.syntax.MacroblockPairs;
import org.mvconceal.sequences.Picture;

/** Walks an MBAFF frame for the loop filter (8.7), with the edges between frame and field macroblocks. */
final class PairDeblocker {
    private final Frame frame;
    private final @Nullable SliceContext[] owners;
    private final Deblocker edges;
    private final boolean[] fieldMbs;
    private final int width;

    /** By parity. */
    private final List<Picture> fields;

    PairDeblocker(Frame frame, @Nullable SliceContext[] owners, Deblocker edges) {
        this.frame = frame;
        this.owners = owners;
        this.edges = edges;
        fieldMbs = frame.motion.fieldMbs;
        width = frame.widthMbs();
        fields = List.of(frame.samples().field(0), frame.samples().field(1));
    }

    void filterAll() {
        for (int i = 0; i < frame.sizeMbs(); i++) {
            int address = MacroblockPairs.topAddress(i / 2, width) + i % 2 * width;
            SliceContext slice = owners[address];
            if (slice != null && slice.header.deblockingIdc != 1) {
                edges.strength.setField(fieldMbs[address]);
                filterVertical(slice, address, i % 2);
                filterHorizontal(slice, address, i % 2);
            }
        }
    }

    private void moveTo(int address, int half) {
        if (fieldMbs[address]) {
            moveToField(address, half);
        } else {
            edges.moveTo(frame.samples(), address % width, address / width);
        }
    }

    private void moveToField(int address, int parity) {
        edges.moveTo(fields.get(parity), address % width, address / width / 2);
    }

    private void filterVertical(SliceContext slice, int address, int half) {
        moveTo(address, half);
        int left = address % width > 0 ? address - 1 : -1;
        boolean mixed = edges.filtersTowards(slice, left) && fieldMbs[left] != fieldMbs[address];
        for (int row = 0; mixed && row < 16; row++) {
            int line = MacroblockPairs.line(fieldMbs[address], half, row);
            int p = left + (MacroblockPairs.halfAt(fieldMbs[left], line) - half) * width;
            int strength = edges.strength.ofMixedLeft(p, MacroblockPairs.rowAt(fieldMbs[left], line), address, row);
            edges.filterLine(slice.header, frame.qp(p), frame.qp(address), 0, row, strength);
            // A line of chroma goes with every other line of luma in the same field.
            boolean hasChroma = (row & (fieldMbs[address] ? 1 : 2)) == 0;
            for (int component = 1; hasChroma && component < 3; component++) {
                edges.filterLine(slice.header, frame.qp(p), frame.qp(address), component, row / 2 + row % 2, strength);
            }
        }
        edges.filterEdges(slice, address, mixed ? -1 : left, true);
    }

    private void filterHorizontal(SliceContext slice, int address, int half) {
        boolean field = fieldMbs[address];
        // The bottom macroblock of the pair above, or for a bottom frame macroblock the other one of its own pair.
        int above = address - (field ? half + 1 : 1) * width;
        if (!edges.filtersTowards(slice, above) || fieldMbs[above] == field) {
            edges.filterEdges(slice, address, field ? address - 2 * width : above, false);
            return;
        }
        if (field) {
            filterMixedTop(slice, above, address);
        } else {
            for (int parity = 0; parity < 2; parity++) {
                moveToField(address, parity);
                filterMixedTop(slice, above + (parity - 1) * width, address);
            }
            moveTo(address, half);
        }
        edges.filterEdges(slice, address, -1, false);
    }

    private void filterMixedTop(SliceContext slice, int p, int q) {
        edges.filterEdge(slice.header, frame.qp(p), frame.qp(q), 0, false, edges.strength.ofMixedTop(p, q));
    }
}
