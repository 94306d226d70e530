package org.mvconceal.concealment.bypass;

import java.util.List;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers the methods that bypass a lost picture. */
public final class BypassMethods implements MethodFamily {
    private static final String SHARED = " show=interpolate|project|copy " + FrameMethod.OPTIONS;

    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of(
                        "bmp",
                        Scope.FRAMES,
                        "The next picture skips the lost one, with its vectors extended (Tseng)",
                        "lookahead=1" + SHARED,
                        BackwardProjection::new),
                ConcealmentMethod.of(
                        "isolate",
                        Scope.FRAMES,
                        "Bypasses a lost P picture; copies or projects a lost B picture (Tseng)",
                        "substitute=nearest|listed drop=true lookahead=5" + SHARED,
                        Isolation::new));
    }
}
