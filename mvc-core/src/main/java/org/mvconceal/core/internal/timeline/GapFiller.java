package org.mvconceal.core.internal.timeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Places lost reference pictures in time, finds lost non-reference pictures by the holes they leave, and sets times.
 */
final class GapFiller {
    /** The units read ahead; twice as many are remembered. */
    private static final int WINDOW = 32;

    private final DisplayOrder next;
    private final ViewRoster roster = new ViewRoster();
    private final Deque<AccessUnit> ahead = new ArrayDeque<>();
    private final Deque<OrderPattern.Mark> behind = new ArrayDeque<>();
    /** The counts passed on in this epoch, from the highest below which nothing is missing. */
    private final NavigableSet<Integer> decoded = new TreeSet<>();

    private @Nullable AccessUnit last;
    private int step;
    private int timeOfPocZero;
    private int latestTime;

    GapFiller(DisplayOrder next) {
        this.next = next;
    }

    void accept(AccessUnit unit) {
        roster.announce(unit);
        ahead.add(unit);
        if (ahead.size() > WINDOW) {
            release();
        }
    }

    void finish() {
        while (!ahead.isEmpty()) {
            release();
        }
        fillHolesBelow(Integer.MAX_VALUE);
    }

    private void release() {
        AccessUnit unit = ahead.element();
        if (last == null || last.epoch != unit.epoch) {
            startEpoch(unit);
        } else if (!unit.exists) {
            unit.pocKnown = false;
        } else if (!unit.pocKnown) {
            OrderPattern pattern = pattern(unit);
            unit.exists = (pattern.regular || !unit.header.sps.gapsAllowed()) && pattern.place(unit, decoded, ahead);
        } else {
            int lowest = lowestAhead(unit.epoch);
            fillHolesBelow(lowest);
            if (unit.poc == lowest
                    && !decoded.isEmpty()
                    && unit.poc - decoded.last() > step
                    && !pattern(unit).reordered) {
                fillHoles(decoded.last(), unit.poc);
            }
        }
        ahead.remove();
        pass(unit);
    }

    private void startEpoch(AccessUnit unit) {
        fillHolesBelow(Integer.MAX_VALUE);
        decoded.clear();
        step = pattern(unit).step;
        int lowest = Math.min(unit.poc, lowestAhead(unit.epoch));
        if (last != null && !unit.isLost() && unit.header.resetsNumbering()) {
            // The picture predicts under its old count, and those after it under its new one.
            timeOfPocZero += unit.pocBeforeReset;
        } else {
            timeOfPocZero = (last == null ? 0 : latestTime + step) - lowest;
        }
    }

    private int lowestAhead(int epoch) {
        int lowest = Integer.MAX_VALUE;
        for (AccessUnit unit : ahead) {
            lowest = unit.epoch == epoch && unit.pocKnown && unit.exists ? Math.min(lowest, unit.poc) : lowest;
        }
        return lowest;
    }

    /** A hole between two decoded pictures is final once nothing still to come lies before the later one. */
    private void fillHolesBelow(int limit) {
        while (decoded.size() > 1) {
            int lower = decoded.first();
            int upper = decoded.tailSet(lower, false).first();
            if (upper >= limit && decoded.size() <= 2 * WINDOW) {
                return;
            }
            if (upper - lower != step) {
                fillHoles(lower, upper);
            }
            decoded.headSet(upper).clear();
        }
    }

    private void fillHoles(int lower, int upper) {
        AccessUnit near = Objects.requireNonNull(last);
        OrderPattern pattern = pattern(near);
        step = pattern.step;
        long span = (long) upper - lower;
        if (!pattern.regular || !pattern.hasNonReference || span % step != 0 || span / step > WINDOW) {
            return;
        }

        for (int poc = lower + step; poc < upper; poc += step) {
            int frameNum = near.frameNum + (near.reference ? 1 : 0) & near.header.sps.maxFrameNum() - 1;
            AccessUnit unit = AccessUnit.lost(near.header, frameNum, false);
            unit.epoch = near.epoch;
            unit.setPoc(poc);
            pass(unit);
        }
    }

    private OrderPattern pattern(AccessUnit near) {
        List<OrderPattern.Mark> marks = new ArrayList<>(behind);
        for (AccessUnit unit : ahead) {
            if (unit.pocKnown && unit.exists) {
                marks.add(OrderPattern.Mark.of(unit));
            }
        }
        // Other epochs make up for a short one, unless they may come from another encoder.
        int own = 0;
        for (OrderPattern.Mark mark : marks) {
            own += mark.epoch() == near.epoch ? 1 : 0;
        }
        List<OrderPattern.Mark> related = new ArrayList<>();
        for (OrderPattern.Mark mark : marks) {
            if (mark.epoch() == near.epoch || own < WINDOW && mark.sps().numbersLike(near.header.sps)) {
                related.add(mark);
            }
        }
        return new OrderPattern(related);
    }

    private void pass(AccessUnit unit) {
        unit.timeStep = step;
        unit.time = timeOfPocZero + unit.poc;
        if (unit.exists) {
            latestTime = last == null ? unit.time : Math.max(latestTime, unit.time);
            decoded.add(unit.poc);
            behind.add(OrderPattern.Mark.of(unit));
            if (behind.size() > 2 * WINDOW) {
                behind.remove();
            }
        }
        last = unit;
        roster.complete(unit);
        next.accept(unit);
    }
}
