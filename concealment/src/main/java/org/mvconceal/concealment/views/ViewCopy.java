package org.mvconceal.concealment.views;

import org.mvconceal.concealment.internal.motion.CrossViewMotion;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.OverlappedAccumulator;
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
    float expectedError(CrossViewMotion.Path path) {
        return path.disparityError() + path.motionError() / 2;
    }

    @Override
    void predict(
            CrossViewMotion square, CrossViewMotion.Path path, OverlappedAccumulator sum, int x, int y, float weight) {
        sum.add(x, y, square.now(), path.disparity(), weight);
        if (offset) {
            sum.addMean(x, y, square.own(), path.motion(), weight);
            sum.addMean(x, y, square.then(), Mv.add(path.motion(), path.disparity()), -weight);
        }
    }

    @Override
    ConcealmentSource source() {
        return ConcealmentSource.INTER_VIEW;
    }
}
