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
    private final Guesses guesses;
    private final LossBudget budget;
    private final ViewRoster roster = new ViewRoster();
    private final Deque<AccessUnit> ahead = new ArrayDeque<>();
    private final Deque<OrderPattern.Mark> behind = new ArrayDeque<>();
    /** The counts passed on in this epoch, from the highest below which nothing is missing. */
    private final NavigableSet<Integer> decoded = new TreeSet<>();

    private @Nullable AccessUnit last;
    private int step;
    private int timeOfPocZero;
    private int latestTime;

    /** The last picture that arrived, and the last that has a tick. */
    private @Nullable AccessUnit lastReceived;

    private @Nullable AccessUnit lastTicked;

    /** The highest count of the epoch below which every picture should have been sent by now. */
    private int dueBelow;

    private boolean damaged;

    GapFiller(DisplayOrder next, Guesses guesses, LossBudget budget) {
        this.next = next;
        this.guesses = guesses;
        this.budget = budget;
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
        endEpoch(true);
    }

    /**
     * A stream that is cut between B pictures has holes for those that were still to come. They count as lost only in a
     * stream that has lost something else.
     */
    private void endEpoch(boolean streamEnds) {
        if (streamEnds && !damaged && !decoded.isEmpty()) {
            fillHolesBelow(dueBelow + 1);
            if (!damaged) {
                OrderPattern pattern = pattern(Objects.requireNonNull(last));
                long holes = ((long) decoded.last() - decoded.first()) / pattern.step + 1 - decoded.size();
                guesses.add(
                        Guess.CUT_GROUP, pattern.regular && pattern.reordered && decoded.size() <= WINDOW ? holes : 0);
                next.forgetTicksAfter(timeOfPocZero + dueBelow);
                return;
            }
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
            unit.exists = (pattern.regular || !unit.gapMayBeMeant) && pattern.place(unit, decoded, ahead);
            if (!unit.exists && pattern.regular && !unit.header.sps.gapsAllowed()) {
                // Every place in picture order is taken, so the number was skipped and held no picture.
                guesses.add(Guess.NUMBERING_QUIRK, 1);
                ahead.remove();
                return;
            }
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
        damaged |= unit.tick != null && unit.tick.missingBefore() > 0;
        endEpoch(lastReceived != null && !unit.isLost() && (unit.spliced || !unit.isOfOneStreamWith(lastReceived)));
        dueBelow = unit.poc;
        decoded.clear();
        step = pattern(unit).step;
        int lowest = Math.min(unit.poc, lowestAhead(unit.epoch));
        if (last != null && !unit.isLost() && unit.header.resetsNumbering()) {
            // The picture predicts under its old count, and those after it under its new one.
            timeOfPocZero += unit.pocBeforeReset;
        } else {
            timeOfPocZero = (last == null ? 0 : Math.max(latestTime + step, timeByClock(unit))) - lowest;
        }
    }

    /** Leaves time for the pictures that only the clock misses. */
    private int timeByClock(AccessUnit unit) {
        return lastTicked != null && Tick.areComparable(lastTicked.tick, unit.tick)
                ? (int) (lastTicked.time + Tick.between(lastTicked.tick, unit.tick) * step)
                : Integer.MIN_VALUE;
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
        // Type 2 derives its counts from frame_num, so their holes say nothing that frame_num does not.
        boolean telling = pattern.regular
                && pattern.hasNonReference
                && near.header.sps.order().type() != 2;
        if (!telling
                || span % step != 0
                || span / step > WINDOW
                || !budget.spend((int) (span / step) - 1, ahead.size())) {
            return;
        }

        for (int poc = lower + step; poc < upper; poc += step) {
            int frameNum = near.frameNum + (near.reference ? 1 : 0) & near.header.sps.maxFrameNum() - 1;
            AccessUnit unit = AccessUnit.lost(near.header, frameNum, false);
            unit.epoch = near.epoch;
            unit.bottomMinusTop = near.bottomMinusTop;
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
            // B pictures come after the two that enclose them, and those that are no references in rising order.
            if (!decoded.isEmpty() && (!unit.reference || unit.poc > decoded.last())) {
                dueBelow = Math.max(dueBelow, unit.reference ? decoded.last() : unit.poc);
            }
            decoded.add(unit.poc);

            behind.add(OrderPattern.Mark.of(unit));
            if (behind.size() > 2 * WINDOW) {
                behind.remove();
            }
        }
        last = unit;
        lastReceived = unit.isLost() ? lastReceived : unit;
        lastTicked = unit.tick == null ? lastTicked : unit;
        roster.complete(unit);
        damaged |= unit.exists && unit.lacksAStart();
        next.accept(unit);
    }
}
