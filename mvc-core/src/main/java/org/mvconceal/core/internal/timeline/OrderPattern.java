package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.internal.syntax.Sps;

/** What the picture order counts of nearby pictures, past and to come, say about the ones that are missing. */
final class OrderPattern {
    private static final int LONGEST_PERIOD = 24;
    private static final int NONE = Integer.MIN_VALUE;

    /** What is kept of an access unit whose order count is known. */
    record Mark(
            int epoch,
            int ordinal,
            int poc,
            boolean reference,
            Sps sps,
            @Nullable SliceHeader header,
            @Nullable SliceHeader secondField) {
        static Mark of(AccessUnit unit) {
            return new Mark(
                    unit.epoch,
                    unit.ordinal,
                    unit.poc,
                    unit.reference,
                    unit.header.sps,
                    unit.isLost() ? null : unit.header,
                    unit.secondField);
        }
    }

    /** The commonest distance between pictures that follow each other on screen. */
    int step = 2;
    /** Whether the counts lie on a grid of that step and fill most of it, so that a hole means a loss. */
    boolean regular;

    boolean hasNonReference;
    boolean reordered;

    private boolean hasBPictures;

    private final List<Mark> marks;

    /** The marks are in decoding order. */
    OrderPattern(List<Mark> marks) {
        this.marks = marks;
        long[] keys = new long[marks.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = ((long) marks.get(i).epoch() << 34) + marks.get(i).poc();
            hasNonReference |= !marks.get(i).reference();
            SliceHeader header = marks.get(i).header();
            hasBPictures |= header != null && header.type == SliceType.B;
            reordered |= i > 0 && keys[i] < keys[i - 1];
        }
        Arrays.sort(keys);
        List<Integer> distances = new ArrayList<>();
        for (int i = 1; i < keys.length; i++) {
            if (keys[i] > keys[i - 1] && keys[i] - keys[i - 1] < 1 << 16) {
                distances.add((int) (keys[i] - keys[i - 1]));
            }
        }
        if (!distances.isEmpty()) {
            step = commonest(distances);
            int offGrid = 0;
            for (int distance : distances) {
                offGrid += distance % step == 0 ? 0 : 1;
            }
            regular = 20 * offGrid <= distances.size()
                    && 20 * Collections.frequency(distances, step) > 11 * distances.size();
        }
    }

    /** The smallest of the most frequent values. */
    static int commonest(List<Integer> values) {
        Collections.sort(values);
        int best = values.get(0);
        for (int start = 0, i = 1, longest = 0; i <= values.size(); i++) {
            if (i == values.size() || !values.get(i).equals(values.get(start))) {
                best = i - start > longest ? values.get(start) : best;
                longest = Math.max(longest, i - start);
                start = i;
            }
        }
        return best;
    }

    /**
     * Gives a lost reference picture its order count, and says whether there was room for it.
     *
     * @param decoded the counts of the epoch's recent pictures before it
     * @param following the units after it
     */
    boolean place(AccessUnit lost, NavigableSet<Integer> decoded, Collection<AccessUnit> following) {
        NavigableSet<Integer> taken = new TreeSet<>();
        for (Mark mark : marks) {
            if (mark.epoch() == lost.epoch) {
                taken.add(mark.poc());
            }
        }
        if (decoded.isEmpty()) {
            return false;
        }
        int poc = byPeriod(lost, taken);
        poc = poc != NONE ? poc : byNeighbours(lost.epoch, decoded, following, taken);
        int ceiling = ceiling(lost.epoch, decoded.last(), following);
        if (hasBPictures && poc >= ceiling) {
            lost.marking = null;
            lost.secondField = null;
            poc = highestFree(decoded.first(), ceiling, taken);
        }
        if (poc != NONE) {
            lost.setPoc(poc);
        }
        return poc != NONE;
    }

    /**
     * A count that a lost picture lies below: that of the next picture that is no B picture, or the highest so far if B
     * pictures of its group are still to come.
     */
    private static int ceiling(int epoch, int highest, Collection<AccessUnit> following) {
        for (AccessUnit unit : following) {
            if (unit.epoch != epoch || unit.isLost()) {
                continue;
            }
            if (unit.header.type != SliceType.B) {
                return unit.poc > highest ? unit.poc : Integer.MAX_VALUE;
            }
            if (unit.poc < highest) {
                return highest;
            }
        }
        return Integer.MAX_VALUE;
    }

    private int highestFree(int floor, int ceiling, NavigableSet<Integer> taken) {
        int poc = ceiling - step;
        while (poc > floor && taken.contains(poc)) {
            poc -= step;
        }
        return poc > floor ? poc : NONE;
    }

    /** In a fixed group structure, a picture repeats the one a whole number of periods away, marking included. */
    private int byPeriod(AccessUnit lost, NavigableSet<Integer> taken) {
        Map<Integer, Mark> references = new TreeMap<>();
        for (Mark mark : marks) {
            if (mark.epoch() == lost.epoch && mark.reference() && mark.header() != null) {
                references.put(mark.ordinal(), mark);
            }
        }
        for (int period = 1; period <= LONGEST_PERIOD; period++) {
            int advance = advancePer(period, references);
            for (int i = 2; advance > 0 && i < 10; i++) {
                int periods = i % 2 == 0 ? -i / 2 : i / 2;
                Mark model = references.get(lost.ordinal + periods * period);
                int poc = model == null || model.ordinal() == 0 ? NONE : model.poc() - periods * advance;
                if (model != null && poc != NONE && poc > taken.first() && !taken.contains(poc)) {
                    lost.marking = model.header();
                    lost.secondField = model.secondField();
                    return poc;
                }
            }
        }
        return NONE;
    }

    /** How far the count advances over a number of reference pictures, if nearly always by the same; else zero. */
    private static int advancePer(int period, Map<Integer, Mark> references) {
        List<Integer> advances = new ArrayList<>();
        for (Mark mark : references.values()) {
            Mark later = references.get(mark.ordinal() + period);
            if (later != null && mark.ordinal() > 0) {
                advances.add(later.poc() - mark.poc());
            }
        }
        if (advances.size() < 3) {
            return 0;
        }
        int advance = commonest(advances);
        return 100 * Collections.frequency(advances, advance) >= 85 * advances.size() ? advance : 0;
    }

    /** In a free structure: the middle of a span that is still open, or else the end of the next group. */
    private int byNeighbours(
            int epoch, NavigableSet<Integer> decoded, Collection<AccessUnit> following, NavigableSet<Integer> taken) {
        int middle = reordered ? middleOfWidestSpan(decoded, taken) : NONE;
        if (middle != NONE) {
            return middle;
        }
        int top = reordered ? lastOfGroup(epoch, decoded.last(), following) : decoded.last();
        Integer above = taken.higher(top);
        if (!regular && above != null && above - top < 2 * step) {
            return above - top > 1 ? (top + above) / 2 : NONE;
        }
        for (int i = 1; i <= (reordered ? 16 : 1); i++) {
            if (!taken.contains(top + i * step)) {
                return top + i * step;
            }
        }
        return NONE;
    }

    private int middleOfWidestSpan(NavigableSet<Integer> decoded, NavigableSet<Integer> taken) {
        int best = NONE;
        int widest = 2;
        int lower = decoded.first();
        for (int upper : decoded) {
            int steps = (upper - lower) / step;
            for (int half = steps / 2; half <= (steps + 1) / 2 && steps > widest; half++) {
                if (!taken.contains(lower + half * step)) {
                    best = lower + half * step;
                    widest = steps;
                }
            }
            lower = upper;
        }
        return best;
    }

    /** The latest of the B pictures that come next, which a lost picture that ends their group must follow. */
    private static int lastOfGroup(int epoch, int floor, Collection<AccessUnit> following) {
        int top = floor;
        boolean leaves = false;
        for (AccessUnit unit : following) {
            if (unit.epoch != epoch || (unit.isLost() ? leaves : unit.header.type != SliceType.B)) {
                break;
            }
            top = unit.isLost() ? top : Math.max(top, unit.poc);
            leaves |= !unit.reference;
        }
        return top;
    }
}
