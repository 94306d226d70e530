package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives access units their place in display order before they are decoded, so no buffer size needs to be trusted. */
final class DisplayOrder {
    /** Twice the 16 pictures that may precede one in decoding order and follow it on screen. */
    private static final int REORDER_DEPTH = 32;
    /** The longest that one unit may hold up those behind it. */
    private static final int LONGEST_WAIT = 160;

    private final Consumer<AccessUnit> out;
    private final Guesses guesses;
    private final LossBudget budget;
    private final ClockFit clock = new ClockFit();

    /** In decoding order. */
    private final List<AccessUnit> queue = new ArrayList<>();
    /** The units without a place, by time. */
    private final List<AccessUnit> unplaced = new ArrayList<>();
    /** The layers of recent reference pictures by time. */
    private final NavigableMap<Integer, Integer> layers = new TreeMap<>();

    private int frames;

    private @Nullable AccessUnit lastPlaced;

    DisplayOrder(Consumer<AccessUnit> out, Guesses guesses, LossBudget budget) {
        this.guesses = guesses;
        this.budget = budget;
        this.out = out;
    }

    void accept(AccessUnit unit) {
        if (!unplaced.isEmpty() && unplaced.get(0).epoch != unit.epoch) {
            placeAll(unit);
        }
        queue.add(unit);
        if (unit.exists) {
            setLayer(unit);
            int at = unplaced.size();
            while (at > 0 && unplaced.get(at - 1).time > unit.time) {
                at--;
            }
            unplaced.add(at, unit);
        }
        while (unplaced.size() > REORDER_DEPTH || queue.size() > LONGEST_WAIT && !unplaced.isEmpty()) {
            placeFirst(null);
            release();
        }
        release();
    }

    void finish() {
        placeAll(null);
    }

    /** Lets the pictures after a time follow each other without the gaps that the clock shows. */
    void forgetTicksAfter(int time) {
        for (AccessUnit unit : unplaced) {
            unit.tick = unit.time > time ? null : unit.tick;
        }
    }

    private void placeAll(@Nullable AccessUnit following) {
        while (!unplaced.isEmpty()) {
            placeFirst(following);
        }
        release();
    }

    private void placeFirst(@Nullable AccessUnit following) {
        boolean surplus = clock.isSurplus(unplaced, following);
        AccessUnit unit = unplaced.remove(0);
        if (!surplus) {
            fillBefore(unit, clock.missingBefore(unit));
            place(unit);
        } else if (unit.reference) {
            unit.exists = false;
        } else {
            queue.remove(unit);
        }
    }

    /** Adds the pictures that only the clock misses. They are decoded after the one before them on screen. */
    private void fillBefore(AccessUnit unit, int count) {
        AccessUnit before = lastPlaced;
        if (count == 0 || before == null) {
            return;
        }
        if (!budget.spend(count, LossBudget.CLOCK_WITNESSES)) {
            guesses.add(Guess.LONG_GAP, count);
            return;
        }
        int at = Math.max(queue.indexOf(unit), queue.indexOf(before) + 1);
        for (int i = 1; i <= count; i++) {
            AccessUnit lost = AccessUnit.lost(before.header, before.frameNum, false);
            lost.time = (int) (before.time + ((long) unit.time - before.time) * i / (count + 1));
            lost.timeStep = before.timeStep;
            lost.layer = before.layer;
            lost.bottomMinusTop = before.bottomMinusTop;
            lost.views = before.views.stream().map(ViewComponent::withoutSlices).toList();
            queue.add(at++, lost);
            place(lost);
        }
    }

    private void place(AccessUnit unit) {
        unit.frame = frames++;
        clock.placed(unit);
        lastPlaced = unit;
    }

    private void release() {
        while (!queue.isEmpty() && (queue.get(0).frame >= 0 || !queue.get(0).exists)) {
            out.accept(queue.remove(0));
        }
    }

    private void setLayer(AccessUnit unit) {
        Map.Entry<Integer, Integer> before = layers.lowerEntry(unit.time);
        Map.Entry<Integer, Integer> after = layers.higherEntry(unit.time);
        unit.layer =
                after == null || unit.idr ? 0 : 1 + Math.max(after.getValue(), before == null ? 0 : before.getValue());
        if (unit.reference) {
            layers.put(unit.time, unit.layer);
            if (layers.size() > 2 * REORDER_DEPTH) {
                layers.pollFirstEntry();
            }
        }
    }
}
