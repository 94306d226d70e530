package org.mvconceal.core.internal.timeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Gives access units their place in display order before they are decoded, so no buffer size needs to be trusted. */
final class DisplayOrder {
    /** Twice the 16 pictures that may precede one in decoding order and follow it on screen. */
    private static final int REORDER_DEPTH = 32;
    /** The longest that one unit may hold up those behind it. */
    private static final int LONGEST_WAIT = 160;

    private final Consumer<AccessUnit> out;
    private final Deque<AccessUnit> queue = new ArrayDeque<>();
    /** The units without a place, by time. */
    private final List<AccessUnit> unplaced = new ArrayList<>();
    /** The layers of recent reference pictures by time. */
    private final NavigableMap<Integer, Integer> layers = new TreeMap<>();

    private int frames;

    DisplayOrder(Consumer<AccessUnit> out) {
        this.out = out;
    }

    void accept(AccessUnit unit) {
        if (!unplaced.isEmpty() && unplaced.get(0).epoch != unit.epoch) {
            finish();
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
            unplaced.remove(0).frame = frames++;
            release();
        }
        release();
    }

    void finish() {
        for (AccessUnit unit : unplaced) {
            unit.frame = frames++;
        }
        unplaced.clear();
        release();
    }

    private void release() {
        while (!queue.isEmpty() && (queue.element().frame >= 0 || !queue.element().exists)) {
            out.accept(queue.remove());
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
