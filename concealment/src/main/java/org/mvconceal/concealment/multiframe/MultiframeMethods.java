package org.mvconceal.concealment.multiframe;

import java.util.List;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers Liu's method, as published and with our additions. */
public final class MultiframeMethods implements MethodFamily {
    private static final String SHARED = "lookahead=1 range=1.1 inner=0.5 guard=1 ";

    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of(
                        "liu",
                        Scope.FRAMES,
                        "Picks the vectors that leave the smoothest boundaries in the lost and the next picture (Liu)",
                        SHARED + "borders=decoded|all prior=0 " + FrameMethod.OPTIONS,
                        spec -> new Multiframe(spec, false)),
                ConcealmentMethod.of(
                        "multiframe",
                        Scope.FRAMES,
                        "liu with our additions: every border counts, and the average vectors are preferred",
                        SHARED + "borders=all|decoded prior=1 " + FrameMethod.OPTIONS,
                        spec -> new Multiframe(spec, true)));
    }
}
