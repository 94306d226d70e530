package org.mvconceal.concealment.fusion.picture;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.internal.motion.CrossViewMotion;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.concealment.parts.FrameCopy;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.References;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.MotionEstimator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureType;

/**
 * Fusion for pictures of which nothing arrived. With no border to judge by, each estimate is weighted by how well its
 * vectors match between the pictures that did arrive.
 */
public final class PictureFusion {
    /** The mean absolute error that a forecast is charged with, having nothing to be checked against. */
    private static final float FORECAST_ERROR = 20;
    /** Two references can agree on a motion and still both differ from the picture between them. */
    private static final float INTERPOLATION_DOUBT = 1.5f;
    /** The share of the other view's unexplained change that is carried over, where both routes fit alike. */
    private static final float CARRIED = 0.5f;

    private static final int LONG_BURST = 4;

    private final DamagedPicture damaged;
    private final DecodedPicture picture;
    private final TemporalNeighbours nearby;
    private final List<NeighbourView> views;
    private final PictureMix mix;
    private final LentMotion lent;

    public PictureFusion(LostBlock block, TemporalNeighbours nearby, int mostViews, LentMotion lent) {
        this.lent = lent;
        damaged = block.damaged();
        picture = block.picture();
        this.nearby = nearby;
        views = block.references().views().stream()
                .filter(view -> view.picture().type() != PictureType.UNKNOWN)
                .limit(mostViews)
                .toList();
        mix = new PictureMix(picture);
    }

    public void conceal() {
        DecodedPicture past = nearby.past;
        if (past == null || views.isEmpty() && isDeepInBurst()) {
            FrameCopy.conceal(damaged);
            return;
        }
        if (isDeepInBurst() && isBesideALostView() && counterpart(views.get(0), past) != null) {
            // Several views have been gone for long. One estimate does no worse there, at a third of the work.
            borrow(views.get(0), past);
        } else {
            blendAll(past);
        }
        mix.finish(damaged);
    }

    private void blendAll(DecodedPicture past) {
        UpcomingPicture next = nearby.firstReceived();
        if (nearby.future != null) {
            interpolate(past, nearby.future);
        } else if (next != null
                && next.type() == PictureType.I
                && next.id().time() > picture.id().time()) {
            interpolate(past, next.reconstruct());
        } else {
            Forecast forecast = new Forecast(damaged, past, nearby.next);
            float weight = weight(FORECAST_ERROR);
            forecast.paint(mix, weight);
            if (views.isEmpty()) {
                int step = picture.id().time() - past.id().time();
                NextIntraCorrection.correct(mix, weight * Forecast.TOTAL, forecast, picture, nearby, step);
            }
        }
        for (NeighbourView view : views) {
            borrow(view, past);
            if (nearby.future != null) {
                borrow(view, nearby.future);
            }
        }
    }

    /** Several lost pictures in, there is no motion left to go by. */
    private boolean isDeepInBurst() {
        List<DecodedPicture> nearest = damaged.buffered(picture.id().view());
        return nearest.size() >= LONG_BURST
                && nearest.stream().limit(LONG_BURST).allMatch(other -> other.type() == PictureType.UNKNOWN);
    }

    private boolean isBesideALostView() {
        return damaged.neighbourViews().stream().anyMatch(view -> view.picture().type() == PictureType.UNKNOWN);
    }

    /** The other view's picture at the instant of one of this view's. */
    private @Nullable DecodedPicture counterpart(NeighbourView view, DecodedPicture own) {
        return References.counterpart(damaged, own, view.picture().id().view());
    }

    private static float weight(float error) {
        float spread = error + 1.5f;
        return 1 / (spread * spread * spread);
    }

    private void interpolate(DecodedPicture past, DecodedPicture future) {
        int lead = picture.id().time() - past.id().time();
        int span = future.id().time() - past.id().time();
        MotionEstimator estimator = new MotionEstimator().cellsAt(lead, span);
        for (Trajectory trajectory : nearby.trajectories) {
            estimator.seed((x, y) -> trajectory.vector(x, y, span));
        }
        VectorField motion = estimator.estimate(new Pyramid(past), new Pyramid(future));
        float share = lead / (float) span;
        for (int cell = 0; cell < motion.size(); cell++) {
            int x = motion.left(cell);
            int y = motion.top(cell);
            int back = Mv.scale(motion.vectorAt(x, y), -lead, span);
            float weight = 2 * weight(INTERPOLATION_DOUBT * motion.errorAt(x, y));
            mix.add(x, y, past, back, weight * (1 - share), 0);
            mix.add(x, y, future, Mv.add(back, motion.vectorAt(x, y)), weight * share, 0);
        }
    }

    /** Three corners of a square are known: this view then, the other view then, and the other view now. */
    private void borrow(NeighbourView view, DecodedPicture own) {
        DecodedPicture other = view.picture();
        DecodedPicture then = counterpart(view, own);
        if (then == null) {
            return;
        }
        int span = own.id().time() - picture.id().time();

        int reach = DisparitySearch.usualReach(picture);
        boolean level = DisparitySearch.isLevel(view.offset());
        VectorField disparity =
                new MotionEstimator().reach(reach, level ? 8 : reach).estimate(new Pyramid(own), new Pyramid(then));
        CrossViewMotion square = new CrossViewMotion(own, then, other, disparity, lent.motion(other, then, span));
        for (int cell = 0; cell < disparity.size(); cell++) {
            int x = disparity.left(cell);
            int y = disparity.top(cell);
            CrossViewMotion.Path path = square.pathFrom(x + 4, y + 4, true);
            float byMotion = weight(path.motionError() + 0.2f * path.disparityError());
            float byView = weight(path.disparityError() + 0.2f * path.motionError());
            float carried = CARRIED * Math.min(1, 0.3f + 2 * Math.min(byMotion, byView) / (byMotion + byView));
            mix.add(x, y, own, path.motion(), byMotion, carried * byView);
            mix.add(x, y, other, path.disparity(), byView, carried * byMotion);
            mix.add(x, y, then, Mv.add(path.motion(), path.disparity()), 0, -carried * (byMotion + byView));
        }
    }
}
