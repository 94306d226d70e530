package org.mvconceal.concealment.fusion.block;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.motion.Descent;

/** The candidates that have been measured against the ring of one macroblock. */
final class CandidatePool {
    static final int CAPACITY = 1024;
    private static final int TABLE_BITS = 11;

    final SearchedPicture[] sources = new SearchedPicture[CAPACITY];
    final int[] vectors = new int[CAPACITY];
    int size;

    private final Template ring;
    private final int[] costs = new int[CAPACITY * Template.REGIONS];
    /** Open addressing: a candidate's index plus one. */
    private final short[] table = new short[1 << TABLE_BITS];

    private final IntUnaryOperator descending = this::costOnTheWay;
    private int start;
    private int region;

    CandidatePool(Template ring) {
        this.ring = ring;
    }

    void clear() {
        size = 0;
        Arrays.fill(table, (short) 0);
    }

    /** Measures a candidate unless that is done, and returns its index; when the pool is full, the first one's. */
    int add(SearchedPicture source, int mv) {
        int slot = (mv + 7919 * source.picture.id().hashCode()) * 0x9E37_79B1 >>> 32 - TABLE_BITS;
        for (; table[slot] != 0; slot = (slot + 1) % table.length) {
            if (vectors[table[slot] - 1] == mv && sources[table[slot] - 1] == source) {
                return table[slot] - 1;
            }
        }
        if (size == CAPACITY) {
            return 0;
        }
        sources[size] = source;
        vectors[size] = mv;
        ring.measure(source, mv, costs, size * Template.REGIONS);
        table[slot] = (short) ++size;
        return size - 1;
    }

    /** A corner's cost includes some of the whole ring's, because a corner alone is easily fooled. */
    int cost(int index, int inRegion) {
        return 3 * costs[index * Template.REGIONS + inRegion] + costs[index * Template.REGIONS] >> 2;
    }

    /** The cheapest candidate of a source in a region, or of any source if that is null. The source must have one. */
    int best(@Nullable SearchedPicture source, int inRegion) {
        int best = 0;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            if ((source == null || sources[i] == source) && cost(i, inRegion) < lowest) {
                best = i;
                lowest = cost(i, inRegion);
            }
        }
        return best;
    }

    /** The cost of a source's best match on the whole ring. */
    int lowest(@Nullable SearchedPicture source) {
        return cost(best(source, 0), 0);
    }

    private int costOnTheWay(int mv) {
        return cost(add(sources[start], mv), region);
    }

    /** Walks downhill from a candidate, and returns where that ends. */
    int refine(int candidate, int inRegion, int firstStep) {
        start = candidate;
        region = inRegion;
        return add(sources[candidate], Descent.from(vectors[candidate], firstStep, descending));
    }
}
