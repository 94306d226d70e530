package org.mvconceal.core.internal.recon;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.EdgeFilter;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * Walks the edges of a frame for the loop filter (8.7). An edge with a lost macroblock on either side stays as it is.
 */
final class Deblocker {
    private final Frame frame;
    private final @Nullable SliceContext[] owners;
    private final boolean[] transform8x8;
    final BoundaryStrength strength;
    private final EdgeFilter filter = new EdgeFilter();
    private Picture samples;
    private int lumaAt;
    private int chromaAt;

    Deblocker(Frame frame, @Nullable SliceContext[] owners, boolean[] transform8x8) {
        this.frame = frame;
        this.owners = owners;
        this.transform8x8 = transform8x8;
        strength = new BoundaryStrength(frame);
        strength.setField(frame.id().structure().isField());
        samples = frame.samples();
    }

    void filterRow(int row) {
        for (int column = 0; column < frame.widthMbs(); column++) {
            filter(column, row);
        }
    }

    void filter(int column, int row) {
        int address = row * frame.widthMbs() + column;
        SliceContext slice = owners[address];
        if (slice != null && slice.header.deblockingIdc != 1) {
            moveTo(frame.samples(), column, row);
            filterEdges(slice, address, column > 0 ? address - 1 : -1, true);
            filterEdges(slice, address, address - frame.widthMbs(), false);
        }
    }

    /** Moves to a macroblock's place in the picture's samples, or in one field of them. */
    void moveTo(Picture lines, int column, int row) {
        samples = lines;
        lumaAt = lines.luma().index(16 * column, 16 * row);
        chromaAt = lines.cb().index(8 * column, 8 * row);
    }

    /** Whether the edge to another macroblock is filtered; its address may be negative. */
    boolean filtersTowards(SliceContext slice, int before) {
        SliceContext other = before < 0 ? null : owners[before];
        return other != null && (other == slice || slice.header.deblockingIdc != 2);
    }

    /** The vertical or the horizontal edges of a macroblock, with the one to the macroblock before it. */
    void filterEdges(SliceContext slice, int address, int before, boolean vertical) {
        boolean outer = filtersTowards(slice, before);
        boolean inner = !frame.motion.uniform[address] || frame.codedBlocks[address] != 0;
        int step = transform8x8[address] ? 2 : 1;
        for (int edge = outer ? 0 : step; edge < (inner ? 4 : 1); edge += step) {
            int p = edge == 0 ? before : address;
            int strengths = strength.of(p, address, edge, vertical);
            if (strengths != 0) {
                filterEdge(slice.header, frame.qp(p), frame.qp(address), edge, vertical, strengths);
            }
        }
    }

    /** One line of one plane across the left edge. */
    void filterLine(SliceHeader header, int qpP, int qpQ, int component, int row, int lineStrength) {
        if (select(header, qpP, qpQ, component)) {
            Plane plane = samples.plane(component);
            filter.line(
                    plane.samples(),
                    (component == 0 ? lumaAt : chromaAt) + row * plane.stride(),
                    lineStrength,
                    component > 0);
        }
    }

    private boolean select(SliceHeader header, int qpP, int qpQ, int component) {
        int sum = qpP + qpQ;
        if (component > 0) {
            int offset = header.pps.chromaQpOffset(component);
            sum = LevelScales.chromaQp(qpP, offset) + LevelScales.chromaQp(qpQ, offset);
        }
        return filter.select((sum + 1 >> 1) + header.alphaOffset, (sum + 1 >> 1) + header.betaOffset);
    }

    void filterEdge(SliceHeader header, int qpP, int qpQ, int edge, boolean vertical, int strengths) {
        Plane luma = samples.luma();
        if (select(header, qpP, qpQ, 0)) {
            int across = vertical ? 1 : luma.stride();
            filter.luma(luma.samples(), lumaAt + 4 * edge * across, across, vertical ? luma.stride() : 1, strengths);
        }
        for (int component = 1; component < 3 && edge % 2 == 0; component++) {
            if (select(header, qpP, qpQ, component)) {
                Plane plane = samples.plane(component);
                int across = vertical ? 1 : plane.stride();
                filter.chroma(
                        plane.samples(),
                        chromaAt + 2 * edge * across,
                        across,
                        vertical ? plane.stride() : 1,
                        strengths);
            }
        }
    }
}
