package org.mvconceal.concealment.multiframe;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;

/**
 * The luma of a picture after the lost one, decoded 4x4 block by block: prediction plus residual, without weights or
 * the loop filter. Blocks are numbered in raster order.
 */
final class Successor {
    /** What {@link UpcomingPicture#parse} adds to the residual. */
    private static final int RESIDUAL_ZERO = 128;
    /** The samples that the interpolation filter reads before a block, and after it. */
    private static final int BEFORE = 2;

    private static final int AFTER = 3;

    final Plane luma;
    final int columns;
    final BitSet decoded = new BitSet();
    /** By twice the block plus the list: what it predicts from, and with which vector. */
    final @Nullable Plane[] sources;

    final int[] vectors;
    private final Plane residual;
    private final Interpolator interpolator = new Interpolator();
    private final Plane patch = new Plane(16, 16, Interpolator.MARGIN);
    private final byte[] predictions = new byte[2 * 16 + 8];

    Successor(DecodedPicture parsed) {
        residual = parsed.samples().luma();
        luma = new Plane(residual.width(), residual.height(), Interpolator.MARGIN);
        columns = luma.width() / 4;
        vectors = new int[2 * size()];
        sources = new Plane[vectors.length];
    }

    int size() {
        return columns * (luma.height() / 4);
    }

    int left(int block) {
        return 4 * (block % columns);
    }

    int top(int block) {
        return 4 * (block / columns);
    }

    /** Writes a block from its sources as they stand. It has at least one. */
    void reconstruct(int block) {
        int x = left(block);
        int y = top(block);
        int count = 0;
        for (int at = 2 * block; at < 2 * block + 2; at++) {
            Plane source = sources[at];
            if (source != null) {
                predict(source, 4 * x + Mv.x(vectors[at]), 4 * y + Mv.y(vectors[at]), 16 * count++);
            }
        }
        for (int i = 0; i < 16; i++) {
            int prediction = ((predictions[i] & 0xFF) + (predictions[16 * (count - 1) + i] & 0xFF) + 1) >> 1;
            int value = prediction + residual.get(x + (i & 3), y + (i >> 2)) - RESIDUAL_ZERO;
            luma.set(x + (i & 3), y + (i >> 2), Math.max(0, Math.min(255, value)));
        }
    }

    /** The margins of pictures under construction are stale, so a block near an edge reads from a clamped copy. */
    private void predict(Plane source, int qx, int qy, int at) {
        int x = (qx >> 2) - BEFORE;
        int y = (qy >> 2) - BEFORE;
        int span = BEFORE + 4 + AFTER;
        if (x >= 0 && y >= 0 && x + span <= source.width() && y + span <= source.height()) {
            interpolator.luma(source, qx, qy, 4, 4, predictions, at, 4);
            return;
        }
        for (int i = 0; i < span * span; i++) {
            patch.set(i % span, i / span, source.getClamped(x + i % span, y + i / span));
        }
        interpolator.luma(patch, 4 * BEFORE + (qx & 3), 4 * BEFORE + (qy & 3), 4, 4, predictions, at, 4);
    }

    int decodedNeighbours(int block) {
        int count = 0;
        for (Side side : Side.ALL) {
            count += isDecoded(block, side) ? 1 : 0;
        }
        return count;
    }

    /** Equation 4 on all four sides. */
    int variation(int block) {
        int sum = 0;
        for (Side side : Side.ALL) {
            sum += isDecoded(block, side) ? side.variation(luma, left(block), top(block)) : 0;
        }
        return sum;
    }

    private boolean isDecoded(int block, Side side) {
        return side.isInside(luma, left(block), top(block)) && decoded.get(side.neighbour(block, columns));
    }
}
