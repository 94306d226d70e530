package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.dsp.Block;
import org.mvconceal.core.internal.dsp.Kernels;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.internal.writer.BitWriter;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.Plane;

/**
 * Searches one reference picture for one partition: whole and half samples by SAD, then quarter samples by SATD, each
 * plus the vector's weighted bits. With a partner, it searches for the best mean with that prediction.
 */
final class VectorSearch {
    private static final int[] DIAMOND = {Mv.of(-1, 0), Mv.of(1, 0), Mv.of(0, -1), Mv.of(0, 1)};
    private static final int[] CORNERS = {Mv.of(-1, -1), Mv.of(1, -1), Mv.of(-1, 1), Mv.of(1, 1)};
    private static final int[] HEXAGON = {
        Mv.of(-2, 0), Mv.of(2, 0), Mv.of(-1, -2), Mv.of(1, -2), Mv.of(-1, 2), Mv.of(1, 2)
    };
    private static final int MAX_STEPS = 16;
    private static final int NONE = Integer.MAX_VALUE;

    /** The best vector so far, and its cost. */
    int best;

    int cost;

    private final CurrentMacroblock site;
    private final Plane source;
    private final int maxX;
    private final int maxY;
    private final BlockMatcher matcher = new BlockMatcher();
    private final Block prediction = Block.scratch();
    private final Block rows = new Block();
    private final Block partner = Block.scratch();
    /** The vectors tried since {@link #epoch} last changed, hashed by position. */
    private final long[] tried = new long[256];

    private long epoch;
    private final HalfSamplePlanes[][] planes;
    private HalfSamplePlanes reference;
    private Plane wholeSamples;
    private int x;
    private int y;
    private int rowShift;
    private int predicted;
    private boolean transformed;
    private boolean paired;

    /** The ranges are the longest components in luma samples. */
    VectorSearch(CurrentMacroblock site, int rangeX, int rangeY) {
        this.site = site;
        source = site.source.luma();
        maxX = 4 * rangeX;
        maxY = 4 * rangeY;
        planes = new HalfSamplePlanes[2][];
        for (int list = 0; list < 2; list++) {
            planes[list] = new HalfSamplePlanes[site.slice.listLength(list)];
            for (int i = 0; i < planes[list].length; i++) {
                planes[list][i] = site.slice.reference(list, i).frame().halfSamples();
            }
        }
        reference = planes[0][0];
        wholeSamples = source;
    }

    /** Moves to a partition of the site's macroblock. */
    void moveTo(int partition) {
        x = site.x + 4 * Partitions.x(partition);
        y = site.y + 4 * Partitions.y(partition);
        prediction.size(4 * Partitions.width(partition), 4 * Partitions.height(partition));
        partner.size(prediction.width, prediction.height);
        matcher.target(source, x, y, prediction.width, prediction.height);
        rowShift = partition == Partitions.WHOLE ? 1 : 0;
        rows.on(
                source.samples(),
                source.index(x, y),
                source.stride() << rowShift,
                partner.width,
                partner.height >> rowShift);
    }

    /** Starts a search, by SAD, for a vector that will be coded against the predicted one. */
    void start(int list, int refIdx, int predictedVector) {
        reference = planes[list][refIdx];
        wholeSamples = site.slice.reference(list, refIdx).frame().samples().luma();
        predicted = predictedVector;
        paired = false;
        restart(false);
    }

    /** Forgets the costs so far; the new ones are by SATD or by SAD. */
    void restart(boolean bySatd) {
        transformed = bySatd;
        cost = NONE;
        epoch += 1L << 32;
    }

    /** Restarts by SATD from a vector whose cost is known. */
    void resume(int mv, int knownCost) {
        restart(true);
        isNew(mv);
        best = mv;
        cost = knownCost;
    }

    /** Restarts by SATD, for the mean with another prediction. */
    void pairWith(int list, int refIdx, int mv) {
        fetch(planes[list][refIdx], mv, partner);
        paired = true;
        restart(true);
    }

    /** Tries the nearest whole-sample vector. */
    void seed(int mv) {
        consider(clamp(Mv.of(Mv.x(mv) + 2 & ~3, Mv.y(mv) + 2 & ~3)));
    }

    /** The nearest vector within the range. */
    int clamp(int mv) {
        return Mv.of(Math.max(-maxX, Math.min(maxX, Mv.x(mv))), Math.max(-maxY, Math.min(maxY, Mv.y(mv))));
    }

    /** From the best seed, in whole samples. */
    void descend(boolean wide) {
        if (wide) {
            walk(HEXAGON, 4, MAX_STEPS);
        }
        walk(DIAMOND, 4, MAX_STEPS);
        if (wide) {
            walk(CORNERS, 4, 1);
        }
    }

    void walkHalfSamples() {
        walk(DIAMOND, 2, 2);
    }

    /** Goes on by SATD from the best vector so far. */
    void switchToSatd() {
        restart(true);
        consider(best);
    }

    /** Walks in quarter samples. */
    void polish(int steps) {
        walk(DIAMOND, 1, steps);
    }

    private void walk(int[] pattern, int size, int steps) {
        for (int i = 0; i < steps; i++) {
            int centre = best;
            for (int step : pattern) {
                consider(Mv.of(Mv.x(centre) + size * Mv.x(step), Mv.y(centre) + size * Mv.y(step)));
            }
            if (best == centre) {
                return;
            }
        }
    }

    private boolean isNew(int mv) {
        int slot = mv * 0x9E3779B1 >>> 24;
        long before = tried[slot];
        tried[slot] = epoch | Integer.toUnsignedLong(mv);
        return before != tried[slot];
    }

    void consider(int mv) {
        if (!isNew(mv) || Math.abs(Mv.x(mv)) > maxX || Math.abs(Mv.y(mv)) > maxY) {
            return;
        }
        int total = site.weigh(bits(mv, predicted));
        if (total < cost) {
            total += transformed ? satd(mv) : roughSad(mv);
            if (total < cost) {
                cost = total;
                best = mv;
            }
        }
    }

    static int bits(int mv, int predicted) {
        return BitWriter.seLength(Mv.x(mv) - Mv.x(predicted)) + BitWriter.seLength(Mv.y(mv) - Mv.y(predicted));
    }

    int sad(int mv) {
        return matcher.sad(reference, mv);
    }

    /** The SAD; of a whole macroblock, estimated from every other row. */
    private int roughSad(int mv) {
        int left = x + (Mv.x(mv) >> 2);
        int top = y + (Mv.y(mv) >> 2);
        if ((mv & Mv.of(3, 3)) == 0 && Math.min(left, top) > -16 && left < source.width() && top < source.height()) {
            int at = wholeSamples.index(left, top);
            return Kernels.blocks().sad(wholeSamples.samples(), at, wholeSamples.stride() << rowShift, rows)
                    << rowShift;
        }
        fetch(reference, mv, prediction);
        return Kernels.blocks().sad(prediction.samples, 0, prediction.stride << rowShift, rows) << rowShift;
    }

    private int satd(int mv) {
        fetch(reference, mv, prediction);
        if (paired) {
            Kernels.blocks().average(partner.samples, 0, partner.stride, prediction);
        }
        return Satd.of(
                source.samples(),
                source.index(x, y),
                source.stride(),
                prediction.samples,
                0,
                prediction.stride,
                prediction.width,
                prediction.height);
    }

    private void fetch(HalfSamplePlanes from, int mv, Block into) {
        from.luma(4 * x + Mv.x(mv), 4 * y + Mv.y(mv), into.width, into.height, into.samples, 0, into.stride);
    }
}
