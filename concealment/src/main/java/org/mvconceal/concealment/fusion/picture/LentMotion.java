package org.mvconceal.concealment.fusion.picture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.core.motion.MotionEstimator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;

/** The motion of the views that arrived at one instant, estimated once for all the views that are lost there. */
public final class LentMotion {
    private final Map<List<DecodedPicture>, VectorField> flows = new HashMap<>();
    private int time;

    /** From a view's picture of this instant to its picture {@code span} away. */
    VectorField motion(DecodedPicture now, DecodedPicture then, int span) {
        if (now.id().time() != time) {
            flows.clear();
            time = now.id().time();
        }
        return flows.computeIfAbsent(List.of(now, then), pair -> {
            Trajectory coded = new Trajectory(now, time);
            return new MotionEstimator()
                    .seed((x, y) -> coded.coded(x, y, span))
                    .estimate(new Pyramid(now), new Pyramid(then));
        });
    }
}
