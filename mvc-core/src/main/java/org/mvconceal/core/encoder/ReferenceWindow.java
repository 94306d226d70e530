package org.mvconceal.core.encoder;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides the reference marking (8.2.5.3), alike for every view. The sliding window needs no commands, so it survives
 * loss; commands are sent only when the window would drop a frame that is still needed.
 */
final class ReferenceWindow {
    private final int size;
    private final boolean keepsAll;
    /** The frame_num of each reference frame, not wrapped, the oldest first. */
    private final Map<Integer, Integer> held = new LinkedHashMap<>();

    private int nextNumber;

    /**
     * What an access unit's slice headers say.
     *
     * @param number its frame_num, not wrapped
     * @param numbers those of the reference frames before it, by frame
     * @param dropped those of the frames that it drops by command
     */
    record Marking(int number, boolean reference, Map<Integer, Integer> numbers, List<Integer> dropped) {}

    /** With {@code keepsAll}, even a frame that nothing predicts from is marked, which lets it drop others. */
    ReferenceWindow(int size, boolean keepsAll) {
        this.size = size;
        this.keepsAll = keepsAll;
    }

    Marking advance(PlannedUnit unit) {
        Map<Integer, Integer> before = Map.copyOf(held);
        // An anchor is a reference even if nothing uses it (H.7.4.1.1).
        if (!keepsAll && !unit.pictures().get(0).anchor() && !unit.neededLater().contains(unit.frame())) {
            return new Marking(nextNumber, false, before, List.of());
        }
        List<Integer> dropped = List.of();
        if (held.size() >= size) {
            List<Integer> idle = held.keySet().stream()
                    .filter(frame -> !unit.neededLater().contains(frame))
                    .toList();
            Integer oldest = held.keySet().iterator().next();
            if (idle.contains(oldest)) {
                held.remove(oldest);
            } else {
                dropped = idle.stream().map(held::remove).toList();
            }
        }
        held.put(unit.frame(), nextNumber);
        return new Marking(nextNumber++, true, before, dropped);
    }

    /** More than the window's size if the structure needs more. */
    Set<Integer> frames() {
        return held.keySet();
    }
}
