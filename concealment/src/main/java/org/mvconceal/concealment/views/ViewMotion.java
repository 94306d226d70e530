package org.mvconceal.concealment.views;

import org.mvconceal.concealment.internal.motion.CodedMotion;
import org.mvconceal.concealment.internal.motion.Flow;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.sequences.text.Spec;

/**
 * Motion compensation in the lost picture's own view, along the neighbouring view's motion. What that motion fails to
 * predict in the neighbour is borrowed too, as far as the disparity is the more trustworthy of the two.
 */
final class ViewMotion extends ViewMethod {
    /** Where the neighbour's motion comes from. */
    private enum Motion {
        SEARCH,
        /** Its coded vectors, and a search where it has none. */
        CODED
    }

    private final Motion motion;
    private final boolean residual;

    ViewMotion(Spec spec) {
        super(spec, true);
        motion = spec.choice("motion", Motion.SEARCH);
        residual = spec.flag("residual", true);
    }

    @Override
    PathFinder paths(Gap gap, Quartet quartet) {
        PathFinder searched = super.paths(gap, quartet);
        if (motion == Motion.SEARCH) {
            return searched;
        }
        Flow coded = CodedMotion.of(quartet.now(), gap.damaged());
        int distance = quartet.then().id().time() - gap.time();
        return (x, y) -> {
            Quartet.Path path = searched.from(x, y);
            int cell = coded.cellAt(x + (Mv.x(path.disparity()) >> 2), y + (Mv.y(path.disparity()) >> 2));
            int mv = coded.isKnown(cell) ? coded.vector(cell, distance) : path.motion();
            return new Quartet.Path(path.disparity(), mv, path.disparityError(), path.motionError());
        };
    }

    @Override
    float predict(Quartet quartet, Quartet.Path path, Blend blend) {
        blend.add(quartet.own(), path.motion(), 1);
        if (residual) {
            float inTime = 1 + path.motionError() * path.motionError();
            float share = inTime / (inTime + 1 + path.disparityError() * path.disparityError());
            blend.add(quartet.now(), path.disparity(), share);
            blend.add(quartet.then(), Mv.add(path.motion(), path.disparity()), -share);
        }
        return path.motionError() + path.disparityError() / 2;
    }

    @Override
    ConcealmentSource source() {
        return ConcealmentSource.TEMPORAL;
    }
}
