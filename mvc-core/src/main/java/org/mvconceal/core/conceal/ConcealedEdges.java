package org.mvconceal.core.conceal;

import java.util.Objects;
import java.util.stream.IntStream;
import org.mvconceal.core.internal.dsp.EdgeFilter;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/**
 * Runs the loop filter (8.7) over the edges that the decoder left out: those in and around concealed macroblocks. Such
 * a macroblock counts as inter without residual if it has vectors, and as intra if not. Its slice header may be lost,
 * so it takes the mean quantiser of the received macroblocks, and the filter has no offsets.
 */
final class ConcealedEdges {
    private final DecodedPicture picture;
    private final int concealedQp;
    private final EdgeFilter filter = new EdgeFilter();

    private ConcealedEdges(DecodedPicture picture, int concealedQp) {
        this.picture = picture;
        this.concealedQp = concealedQp;
    }

    /** A picture of which nothing arrived has no quantiser, and stays as it is. */
    static void filter(DecodedPicture picture) {
        IntStream.range(0, picture.widthMbs() * picture.heightMbs())
                .filter(address -> picture.status(address) == MacroblockStatus.RECEIVED)
                .map(picture::qp)
                .average()
                .ifPresent(qp -> new ConcealedEdges(picture, (int) Math.round(qp)).filterAll());
    }

    private void filterAll() {
        for (int y = 0; y < 16 * picture.heightMbs(); y += 16) {
            for (int x = 0; x < 16 * picture.widthMbs(); x += 16) {
                for (int offset = 0; offset < 16; offset += 4) {
                    filterEdge(x + offset, y, 1, 0);
                }
                for (int offset = 0; offset < 16; offset += 4) {
                    filterEdge(x, y + offset, 0, 1);
                }
            }
        }
    }

    /** The edge of 16 samples whose first q0 is (x, y); (dx, dy) steps across it. */
    private void filterEdge(int x, int y, int dx, int dy) {
        MacroblockStatus p = picture.statusAt(x - dx, y - dy);
        MacroblockStatus q = picture.statusAt(x, y);
        if (p == MacroblockStatus.LOST
                || q == MacroblockStatus.LOST
                || (p == MacroblockStatus.RECEIVED && q == MacroblockStatus.RECEIVED)) {
            return;
        }
        int strengths = strengths(x, y, dx, dy);
        int qpP = qp(x - dx, y - dy);
        int qpQ = qp(x, y);
        int components = strengths == 0 ? 0 : (x | y) % 8 == 0 ? 3 : 1;
        for (int component = 0; component < components; component++) {
            int sum = component == 0 ? qpP + qpQ : LevelScales.chromaQp(qpP, 0) + LevelScales.chromaQp(qpQ, 0);
            if (filter.select(sum + 1 >> 1, sum + 1 >> 1)) {
                Plane plane = picture.samples().plane(component);
                int across = dx + dy * plane.stride();
                int along = dy + dx * plane.stride();
                if (component == 0) {
                    filter.luma(plane.samples(), plane.index(x, y), across, along, strengths);
                } else {
                    filter.chroma(plane.samples(), plane.index(x / 2, y / 2), across, along, strengths);
                }
            }
        }
    }

    private int qp(int x, int y) {
        return picture.statusAt(x, y) == MacroblockStatus.RECEIVED ? picture.qp(picture.addressAt(x, y)) : concealedQp;
    }

    /** As in 8.7.2.1, but a macroblock that was interpolated has no blocks inside it, and so no inner edges. */
    private int strengths(int x, int y, int dx, int dy) {
        if (isIntra(x, y) || isIntra(x - dx, y - dy)) {
            return (x | y) % 16 == 0 ? EdgeFilter.STRONGEST : 0;
        }
        int strengths = 0;
        for (int segment = 0; segment < 4; segment++) {
            int qx = x + 4 * segment * dy;
            int qy = y + 4 * segment * dx;
            boolean coded = picture.hasResidual(qx, qy) || picture.hasResidual(qx - dx, qy - dy);
            strengths |= (coded ? 2 : movesAlike(qx - dx, qy - dy, qx, qy) ? 0 : 1) << 8 * segment;
        }
        return strengths;
    }

    private boolean isIntra(int x, int y) {
        return picture.target(0, x, y) == null && picture.target(1, x, y) == null;
    }

    /** Whether two blocks have the same references, in either order, and vectors less than a sample apart. */
    private boolean movesAlike(int px, int py, int qx, int qy) {
        for (int swap = 0; swap < 2; swap++) {
            boolean alike = true;
            for (int list = 0; list < 2 && alike; list++) {
                int difference = Mv.subtract(picture.vector(list, px, py), picture.vector(list ^ swap, qx, qy));
                alike = Objects.equals(picture.target(list, px, py), picture.target(list ^ swap, qx, qy))
                        && Math.max(Math.abs(Mv.x(difference)), Math.abs(Mv.y(difference))) < 4;
            }
            if (alike) {
                return true;
            }
        }
        return false;
    }
}
