package org.mvconceal.concealment.fusion.block;

import java.util.List;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.concealment.parts.References;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.motion.Descent;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;

/**
 * Hypotheses that borrow from another view, where the block is whole: the motion found there, and that motion plus what
 * it fails to explain there.
 */
final class ViewHypotheses {
    private final DamagedPicture damaged;
    private final Template ring;
    private final CandidatePool pool;
    private final BlockMatcher matcher = new BlockMatcher();
    private final byte[] viewNow = new byte[Template.WINDOW];
    private final byte[] viewThen = new byte[Template.WINDOW];

    ViewHypotheses(DamagedPicture damaged, Template ring, CandidatePool pool) {
        this.damaged = damaged;
        this.ring = ring;
        this.pool = pool;
    }

    /** For the best-matching view, with the nearest picture on each side in time. */
    void addTo(Hypotheses found, List<SearchedPicture> searched) {
        SearchedPicture view = null;
        for (SearchedPicture other : searched) {
            view = other.isView() && (view == null || pool.lowest(other) < pool.lowest(view)) ? other : view;
        }
        int side = 0;
        for (SearchedPicture own : searched) {
            if (view != null && !own.isView() && Integer.signum(own.span) != side) {
                side = Integer.signum(own.span);
                DecodedPicture then = References.counterpart(
                        damaged, own.picture, view.picture.id().view());
                if (then != null) {
                    borrow(found, view, then.halfSamples(), own);
                }
            }
        }
    }

    private void borrow(Hypotheses found, SearchedPicture view, HalfSamplePlanes then, SearchedPicture own) {
        int disparity = pool.vectors[pool.best(view, 0)];
        Plane luma = view.picture.samples().luma();
        int x = Math.max(0, Math.min(luma.width() - 16, ring.x + (Mv.x(disparity) + 2 >> 2)));
        int y = Math.max(0, Math.min(luma.height() - 16, ring.y + (Mv.y(disparity) + 2 >> 2)));
        matcher.target(luma, x, y, 16, 16);
        int start = pool.vectors[pool.best(own, 0)];
        int coded = new Trajectory(view.picture, view.picture.id().time()).coded(x + 8, y + 8, own.span);
        boolean better = coded != VectorField.NONE && matcher.sad(then, coded) < matcher.sad(then, start);
        int mv = Descent.from(better ? coded : start, 4, candidate -> matcher.sad(then, candidate));
        byte[] moved = found.add(own, mv);
        ring.fetch(own, mv, moved);
        ring.fetch(view.planes(), disparity, viewNow);
        ring.fetch(then, Mv.add(disparity, mv), viewThen);
        byte[] corrected = found.add(own, mv);
        for (int i = 0; i < Template.SIDE * Template.SIDE; i++) {
            corrected[i] = (byte) Samples.clip((moved[i] & 0xFF) + (viewNow[i] & 0xFF) - (viewThen[i] & 0xFF));
        }
    }
}
