package org.mvconceal.core.encoder;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * How a structure uses each view's share of the decoded picture buffer (C.4). Every picture is counted as stored, since
 * another view may predict from one that its own view does not.
 *
 * @param references max_num_ref_frames
 * @param frames max_dec_frame_buffering
 * @param reorder max_num_reorder_frames
 * @param commands whether any marking command is needed
 */
record BufferPlan(int references, boolean keepsAll, int frames, int reorder, boolean commands) {
    private static final int MAX_FRAMES = 16;

    /** The plan within {@code budget} frames that relies least on marking commands, if there is one. */
    static Optional<BufferPlan> fit(List<PlannedUnit> units, int budget) {
        int limit = Math.min(budget, MAX_FRAMES);
        for (boolean keepsAll : new boolean[] {false, true}) {
            Optional<BufferPlan> best = Optional.empty();
            for (int size = 1; size <= limit && best.map(BufferPlan::commands).orElse(true); size++) {
                Optional<BufferPlan> plan = simulate(units, size, keepsAll).filter(p -> p.frames <= limit);
                best = plan.isPresent() ? plan : best;
            }
            if (best.isPresent()) {
                return best;
            }
        }
        return Optional.empty();
    }

    private static Optional<BufferPlan> simulate(List<PlannedUnit> units, int size, boolean keepsAll) {
        ReferenceWindow window = new ReferenceWindow(size, keepsAll);
        TreeSet<Integer> waiting = new TreeSet<>();
        int due = 0;
        int frames = size;
        int reorder = 0;
        boolean commands = false;
        for (PlannedUnit unit : units) {
            commands |= !window.advance(unit).dropped().isEmpty();
            if (window.frames().size() > size) {
                return Optional.empty();
            }
            waiting.add(unit.frame());
            Set<Integer> stored = new HashSet<>(waiting);
            stored.addAll(window.frames());
            frames = Math.max(frames, stored.size());
            while (waiting.remove(due)) {
                due++;
            }
            reorder = Math.max(reorder, waiting.size());
        }
        return Optional.of(new BufferPlan(size, keepsAll, frames, reorder, commands));
    }

    ReferenceWindow newWindow() {
        return new ReferenceWindow(references, keepsAll);
    }
}
