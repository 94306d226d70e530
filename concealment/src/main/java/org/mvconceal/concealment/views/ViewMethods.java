package org.mvconceal.concealment.views;

import java.util.List;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers the methods for a lost picture of one view. */
public final class ViewMethods implements MethodFamily {
    private static final String SHARED = " views=2 reach=16 " + FrameMethod.OPTIONS;

    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of(
                        "view-copy",
                        Scope.FRAMES,
                        "Compensates a neighbouring view's picture by its disparity",
                        "offset=true track=false" + SHARED,
                        ViewCopy::new),
                ConcealmentMethod.of(
                        "view-motion",
                        Scope.FRAMES,
                        "Borrows a neighbouring view's motion through the disparity field",
                        "motion=search|coded residual=true track=true" + SHARED,
                        ViewMotion::new));
    }
}
