package org.mvconceal.concealment.fusion;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mvconceal.core.picture.DecodedPicture;

/** The motion of the views that arrived at one instant, estimated once for all the views that are lost there. */
final class LentMotion {
    private final Map<List<DecodedPicture>, Flow> flows = new HashMap<>();
    private int time;

    /** From a view's picture of this instant to its picture {@code span} away. */
    Flow motion(DecodedPicture now, DecodedPicture then, int span) {
        if (now.id().time() != time) {
            flows.clear();
            time = now.id().time();
        }
        return flows.computeIfAbsent(List.of(now, then), pair -> {
            Trajectory coded = new Trajectory(now, time);
            return Flow.between(now, then, (x, y) -> coded.coded(x, y, span));
        });
    }
}
