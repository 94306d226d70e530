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

    private final int[] slots = new int[CAPACITY];

    /** By searched source and region: the index of its cheapest candidate, or -1. The first is for any source. */
    private final int[] cheapest = new int[Template.REGIONS * (1 + SearchedPictures.MOST_SEARCHED)];

    private final IntUnaryOperator descending = this::costOnTheWay;
    private int start;
    private int region;

    CandidatePool(Template ring) {
        this.ring = ring;
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            table[slots[i]] = 0;
        }
        size = 0;
        Arrays.fill(cheapest, -1);
    }

    /** Measures a candidate unless that is done, and returns its index; when the pool is full, the first one's. */
    int add(SearchedPicture source, int mv) {
        int slot = (mv + 7919 * source.number) * 0x9E37_79B1 >>> 32 - TABLE_BITS;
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
        slots[size] = slot;
        for (int i = 0; i < Template.REGIONS; i++) {
            // A corner's cost includes some of the whole ring's, because a corner alone is easily fooled.
            int at = size * Template.REGIONS;
            costs[at + i] = 3 * costs[at + i] + costs[at] >> 2;
            keepIfCheapest(i, i);
            if (source.number < SearchedPictures.MOST_SEARCHED) {
                keepIfCheapest((1 + source.number) * Template.REGIONS + i, i);
            }
        }
        table[slot] = (short) ++size;
        return size - 1;
    }

    private void keepIfCheapest(int place, int inRegion) {
        if (cheapest[place] < 0 || cost(size, inRegion) < cost(cheapest[place], inRegion)) {
            cheapest[place] = size;
        }
    }

    int cost(int index, int inRegion) {
        return costs[index * Template.REGIONS + inRegion];
    }

    /** The cheapest candidate of a searched source in a region, or of any source if that is null. */
    int best(@Nullable SearchedPicture source, int inRegion) {
        return Math.max(0, cheapest[(source == null ? 0 : 1 + source.number) * Template.REGIONS + inRegion]);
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
