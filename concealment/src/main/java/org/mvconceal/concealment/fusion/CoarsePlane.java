package org.mvconceal.concealment.fusion;

import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** A picture's luma at a quarter of its width and height, for searches that reach far. */
final class CoarsePlane {
    private static final int MARGIN = 16;

    private final DecodedPicture picture;
    private final Plane plane;
    private final int mean;
    private final long[] rows = new long[24];
    private final long[] masks = new long[24];

    CoarsePlane(DecodedPicture picture) {
        this.picture = picture;
        Plane luma = picture.samples().luma();
        plane = new Plane(luma.width() / 4, luma.height() / 4, MARGIN);
        for (int y = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x += 2) {
                long sums = 0;
                for (int row = 0; row < 4; row++) {
                    long eight = Lanes.load(luma.samples(), luma.index(4 * x, 4 * y + row));
                    sums += (eight & Lanes.LOW) + (eight >>> 8 & Lanes.LOW);
                }
                plane.set(x, y, Lanes.sum(sums & 0xFFFF_FFFFL) + 8 >> 4);
                plane.set(x + 1, y, Lanes.sum(sums >>> 32) + 8 >> 4);
            }
        }
        plane.extendEdges();
        long sum = 0;
        int count = 0;
        for (int y = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x++) {
                sum += holds(x, y) ? plane.get(x, y) : 0;
                count += holds(x, y) ? 1 : 0;
            }
        }
        mean = (int) (sum / Math.max(1, count));
    }

    /**
     * The vector at which a source best matches a macroblock's surroundings: the three by three macroblocks around it
     * that hold samples.
     */
    int search(int x, int y, Source source) {
        int reach = DisparitySearch.usualReach(picture);
        boolean level = source.offset
                .map(to -> Math.abs(to.y()) <= 0.1 * Math.abs(to.x()))
                .orElse(true);
        int reachX = source.isView() ? reach : 32;
        int reachY = !source.isView() ? 24 : level ? 8 : reach;
        int brighter = source.isView() ? source.coarse().mean - mean : 0;
        int left = x / 4 - 4;
        int top = y / 4 - 4;
        for (int i = 0; i < rows.length; i++) {
            int row = top + i / 2;
            int column = left + 8 * (i & 1);
            long mask =
                    (holds(column, row) ? 0xFFFF_FFFFL : 0) | ((i & 1) == 0 && holds(column + 4, row) ? -1L << 32 : 0);
            masks[i] = mask;
            rows[i] = Lanes.add(Lanes.load(plane.samples(), plane.index(column, row)), brighter) & mask;
        }
        Plane other = source.coarse().plane;
        int best = Mv.ZERO;
        int lowest = distance(other, left, top, Integer.MAX_VALUE);
        for (int dy = Math.max(-reachY / 4, -8 - top); dy <= Math.min(reachY / 4, plane.height() - 4 - top); dy++) {
            for (int dx = Math.max(-reachX / 4, -8 - left);
                    dx <= Math.min(reachX / 4, plane.width() - 4 - left);
                    dx++) {
                int length = 2 * (Math.abs(dx) + Math.abs(dy));
                int cost = length + distance(other, left + dx, top + dy, lowest - length);
                if (cost < lowest) {
                    lowest = cost;
                    best = Mv.of(16 * dx, 16 * dy);
                }
            }
        }
        return best;
    }

    private boolean holds(int column, int row) {
        MacroblockStatus status = picture.statusAt(4 * column, 4 * row);
        return status != MacroblockStatus.LOST;
    }

    private int distance(Plane other, int left, int top, int limit) {
        long sums = 0;
        int at = other.index(left, top);
        for (int i = 0; i < rows.length && (i % 6 != 0 || Lanes.sum(sums) < limit); i++) {
            long eight = Lanes.load(other.samples(), at + (i >> 1) * other.stride() + 8 * (i & 1)) & masks[i];
            sums += Lanes.distances(eight, rows[i]);
        }
        return Lanes.sum(sums);
    }
}
