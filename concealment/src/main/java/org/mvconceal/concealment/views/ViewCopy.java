package org.mvconceal.concealment.views;

import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.sequences.text.Spec;

/** Disparity compensation from the neighbouring view, with the difference in level that the two views had before. */
final class ViewCopy extends ViewMethod {
    private final boolean offset;

    ViewCopy(Spec spec) {
        super(spec, false);
        offset = spec.flag("offset", true);
    }

    @Override
    float predict(Quartet quartet, Quartet.Path path, Blend blend) {
        blend.add(quartet.now(), path.disparity(), 1);
        if (offset) {
            blend.addMean(quartet.own(), path.motion(), 1);
            blend.addMean(quartet.then(), Mv.add(path.motion(), path.disparity()), -1);
        }
        return path.disparityError() + path.motionError() / 2;
    }

    @Override
    ConcealmentSource source() {
        return ConcealmentSource.INTER_VIEW;
    }
}
