package org.mvconceal.core.decoder;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;

/**
 * The true motion of the reference pictures that a mask has damaged. Received macroblocks keep their true vectors under
 * mask loss, so direct prediction needs it. It is kept apart from the frames, because concealers hold those.
 */
final class SentMotion {
    private final Map<Frame, MotionField> fields = Collections.synchronizedMap(new WeakHashMap<>());

    void keep(Frame frame, MotionField sent) {
        fields.put(frame, sent);
    }

    /** The motion that direct prediction derives from a co-located frame. */
    MotionField colocated(Frame frame) {
        return fields.getOrDefault(frame, frame.motion);
    }
}
