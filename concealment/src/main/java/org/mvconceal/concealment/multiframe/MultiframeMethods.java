package org.mvconceal.concealment.multiframe;

import java.util.List;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers {@code multiframe}. */
public final class MultiframeMethods implements MethodFamily {
    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(ConcealmentMethod.of(
                "multiframe",
                Scope.FRAMES,
                "Picks the vectors that leave the smoothest boundaries in the lost and the next picture (Liu)",
                "lookahead=1 range=1.1 inner=0.5 guard=1 borders=all|decoded prior=1 " + FrameMethod.OPTIONS,
                Multiframe::new));
    }
}
