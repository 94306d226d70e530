package org.mvconceal.concealment.views;

import org.mvconceal.concealment.internal.motion.CodedMotion;
import org.mvconceal.concealment.internal.motion.CrossViewMotion;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.OverlappedAccumulator;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.sequences.text.Spec;

/**
 * Motion compensation in the lost picture's own view, along the neighbouring view's motion. What that motion fails to
 * predict in the neighbour is borrowed too, as far as the disparity is the more trustworthy of the two.
 */
final class ViewMotion extends ViewMethod {
    /** Where the neighbour's motion comes from. */
    private enum MotionSource {
        SEARCH,
        /** Its coded vectors, and a search where it has none. */
        CODED
    }

    private final MotionSource motion;
    private final boolean residual;

    ViewMotion(Spec spec) {
        super(spec, true);
        motion = spec.choice("motion", MotionSource.SEARCH);
        residual = spec.flag("residual", true);
    }

    @Override
    PathFinder paths(Gap gap, CrossViewMotion square) {
        PathFinder searched = super.paths(gap, square);
        if (motion == MotionSource.SEARCH) {
            return searched;
        }
        VectorField coded = CodedMotion.of(square.now(), gap.damaged());
        int distance = square.then().id().time() - gap.time();
        return (x, y) -> {
            CrossViewMotion.Path path = searched.from(x, y);
            int cell = coded.cellAt(x + (Mv.x(path.disparity()) >> 2), y + (Mv.y(path.disparity()) >> 2));
            int mv = coded.isKnown(cell) ? coded.vector(cell, distance) : path.motion();
            return new CrossViewMotion.Path(path.disparity(), mv, path.disparityError(), path.motionError());
        };
    }

    @Override
    float expectedError(CrossViewMotion.Path path) {
        return path.motionError() + path.disparityError() / 2;
    }

    @Override
    void predict(
            CrossViewMotion square, CrossViewMotion.Path path, OverlappedAccumulator sum, int x, int y, float weight) {
        sum.add(x, y, square.own(), path.motion(), weight);
        if (residual) {
            float inTime = 1 + path.motionError() * path.motionError();
            float share = inTime / (inTime + 1 + path.disparityError() * path.disparityError());
            sum.add(x, y, square.now(), path.disparity(), share * weight, 0);
            sum.add(x, y, square.then(), Mv.add(path.motion(), path.disparity()), -share * weight, 0);
        }
    }

    @Override
    ConcealmentSource source() {
        return ConcealmentSource.TEMPORAL;
    }
}
