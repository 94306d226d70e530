package org.mvconceal.core.internal.recon;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.EdgeFilter;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.sequences.Plane;

/**
 * Walks the edges of a frame for the loop filter (8.7). An edge with a lost macroblock on either side stays as it is.
 */
final class Deblocker {
    private final Frame frame;
    private final @Nullable SliceContext[] owners;
    private final boolean[] transform8x8;
    private final BoundaryStrength strength;
    private final EdgeFilter filter = new EdgeFilter();
    private int lumaAt;
    private int chromaAt;

    Deblocker(Frame frame, @Nullable SliceContext[] owners, boolean[] transform8x8) {
        this.frame = frame;
        this.owners = owners;
        this.transform8x8 = transform8x8;
        strength = new BoundaryStrength(frame);
    }

    void filterRow(int row) {
        int width = frame.widthMbs();
        for (int column = 0, address = row * width; column < width; column++, address++) {
            SliceContext slice = owners[address];
            if (slice != null && slice.header.deblockingIdc != 1) {
                lumaAt = frame.samples().luma().index(16 * column, 16 * row);
                chromaAt = frame.samples().cb().index(8 * column, 8 * row);
                filterEdges(slice, address, column > 0 ? address - 1 : -1, true);
                filterEdges(slice, address, address - width, false);
            }
        }
    }

    private void filterEdges(SliceContext slice, int address, int before, boolean vertical) {
        SliceContext other = before < 0 ? null : owners[before];
        boolean outer = other != null && (other == slice || slice.header.deblockingIdc != 2);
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

    private void filterEdge(SliceHeader header, int qpP, int qpQ, int edge, boolean vertical, int strengths) {
        Plane luma = frame.samples().luma();
        int qp = qpP + qpQ + 1 >> 1;
        if (filter.select(qp + header.alphaOffset, qp + header.betaOffset)) {
            int across = vertical ? 1 : luma.stride();
            filter.luma(luma.samples(), lumaAt + 4 * edge * across, across, vertical ? luma.stride() : 1, strengths);
        }
        for (int component = 1; component < 3 && edge % 2 == 0; component++) {
            int offset = header.pps.chromaQpOffset(component);
            qp = LevelScales.chromaQp(qpP, offset) + LevelScales.chromaQp(qpQ, offset) + 1 >> 1;
            if (filter.select(qp + header.alphaOffset, qp + header.betaOffset)) {
                Plane plane = frame.samples().plane(component);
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
