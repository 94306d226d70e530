package org.mvconceal.concealment.projection;

import java.util.List;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers the projection methods. */
public final class ProjectionMethods implements MethodFamily {
    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of(
                        "motion-copy",
                        Scope.FRAMES,
                        "Reuses the previous picture's vectors",
                        FrameMethod.OPTIONS,
                        MotionCopy::new),
                ConcealmentMethod.of(
                        "cap",
                        Scope.FRAMES,
                        "Projects every sample of the previous picture forward (Belfiore)",
                        "history=2 median=1 holes=median|vectors " + FrameMethod.OPTIONS,
                        PixelProjection::new),
                ConcealmentMethod.of(
                        "cab",
                        Scope.FRAMES,
                        "Projects the previous picture's vectors forward onto blocks (Baccichet)",
                        "variance16=0.02 variance4=0.25 count16=192 count4=12 " + FrameMethod.OPTIONS,
                        BlockProjection::new),
                ConcealmentMethod.of(
                        "bidirectional",
                        Scope.FRAMES,
                        "Tracks vectors from the previous and the next picture (Pyun)",
                        "block=4 combine=samples|vectors lookahead=1 " + FrameMethod.OPTIONS,
                        BidirectionalTracking::new));
    }
}
