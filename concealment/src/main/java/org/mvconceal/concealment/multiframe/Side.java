package org.mvconceal.concealment.multiframe;

import java.util.List;
import org.mvconceal.sequences.Plane;

/** A side of a 4x4 block, which is named by its first sample. */
enum Side {
    LEFT(-1, 0),
    RIGHT(1, 0),
    TOP(0, -1),
    BOTTOM(0, 1);

    static final List<Side> ALL = List.of(values());

    private final int dx;
    private final int dy;

    Side(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
    }

    /** Whether the picture goes on beyond this side. */
    boolean isInside(Plane luma, int x, int y) {
        return x + dx >= 0 && y + dy >= 0 && x + 4 * dx < luma.width() && y + 4 * dy < luma.height();
    }

    /** The block or macroblock beyond this side, in a raster of that many columns. */
    int neighbour(int index, int columns) {
        return index + dx + dy * columns;
    }

    /** The sum of the squared steps across this side. */
    int variation(Plane luma, int x, int y) {
        byte[] samples = luma.samples();
        int across = dx + dy * luma.stride();
        int along = dx == 0 ? 1 : luma.stride();
        int sum = 0;
        for (int i = 0, at = luma.index(dx > 0 ? x + 3 : x, dy > 0 ? y + 3 : y); i < 4; i++, at += along) {
            int step = (samples[at] & 0xFF) - (samples[at + across] & 0xFF);
            sum += step * step;
        }
        return sum;
    }
}
