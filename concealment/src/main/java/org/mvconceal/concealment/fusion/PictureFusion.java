package org.mvconceal.concealment.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.FrameCopy;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

/**
 * Fusion for pictures of which nothing arrived. With no border to judge by, each estimate is weighted by how well its
 * vectors match between the pictures that did arrive.
 */
final class PictureFusion {
    /** The mean absolute error that a forecast is charged with, having nothing to be checked against. */
    private static final float FORECAST_ERROR = 20;
    /** Two references can agree on a motion and still both differ from the picture between them. */
    private static final float INTERPOLATION_DOUBT = 1.5f;
    /** The share of the other view's unexplained change that is carried over, where both routes fit alike. */
    private static final float CARRIED = 0.5f;

    private static final int LONG_BURST = 4;

    private final DamagedPicture damaged;
    private final DecodedPicture picture;
    private final TemporalNeighbours hints;
    private final List<NeighbourView> views;
    private final Canvas canvas;
    private final LentMotion lent;

    PictureFusion(LostBlock block, TemporalNeighbours hints, Ingredients ingredients, LentMotion lent) {
        this.lent = lent;
        damaged = block.damaged();
        picture = block.picture();
        this.hints = hints;
        views = block.references().views().stream()
                .filter(view -> view.picture().type() != PictureType.UNKNOWN)
                .limit(ingredients.sources())
                .toList();
        canvas = new Canvas(picture);
    }

    void conceal() {
        DecodedPicture past = hints.past;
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
        canvas.writeTo(picture.samples());
        canvas.record(damaged);
    }

    private void blendAll(DecodedPicture past) {
        UpcomingPicture next = hints.firstReceived();
        if (hints.future != null) {
            interpolate(past, hints.future);
        } else if (next != null
                && next.type() == PictureType.I
                && next.id().time() > picture.id().time()) {
            interpolate(past, next.reconstruct());
        } else {
            Forecast forecast = new Forecast(damaged, past, hints.next);
            float weight = weight(FORECAST_ERROR);
            forecast.paint(canvas, weight);
            if (views.isEmpty()) {
                int step = picture.id().time() - past.id().time();
                NextIntraCorrection.correct(canvas, weight * Forecast.TOTAL, forecast, picture, hints.upcoming, step);
            }
        }
        for (NeighbourView view : views) {
            borrow(view, past);
            if (hints.future != null) {
                borrow(view, hints.future);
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
        return damaged.find(new PictureId(view.picture().id().view(), own.id().time()));
    }

    private static float weight(float error) {
        float spread = error + 1.5f;
        return 1 / (spread * spread * spread);
    }

    private void interpolate(DecodedPicture past, DecodedPicture future) {
        int lead = picture.id().time() - past.id().time();
        Source to = Source.seenFrom(past, future);
        List<IntBinaryOperator> seeds = new ArrayList<>();
        for (Trajectory trajectory : hints.trajectories) {
            seeds.add((x, y) -> trajectory.vector(x, y, to.span));
        }
        Flow flow = new Flow(past, to, lead, seeds);
        float share = lead / (float) to.span;
        for (int y = 0; y < 16 * picture.heightMbs(); y += 8) {
            for (int x = 0; x < 16 * picture.widthMbs(); x += 8) {
                int back = Mv.scale(flow.vector(x, y), -lead, to.span);
                float weight = 2 * weight(INTERPOLATION_DOUBT * flow.error(x, y));
                canvas.add(x, y, past, back, weight * (1 - share));
                canvas.add(x, y, future, Mv.add(back, flow.vector(x, y)), weight * share);
            }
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

        Flow disparity = new Flow(own, new Source(then, 0, view.offset()), 0, List.of());
        Flow motion = lent.motion(other, then, span);
        for (int y = 0; y < 16 * picture.heightMbs(); y += 8) {
            for (int x = 0; x < 16 * picture.widthMbs(); x += 8) {
                int m = Mv.ZERO;
                int d = Mv.ZERO;
                for (int round = 0; round < 2; round++) {
                    d = disparity.vector(x + 4 + (Mv.x(m) >> 2), y + 4 + (Mv.y(m) >> 2));
                    m = motion.vector(x + 4 + (Mv.x(d) >> 2), y + 4 + (Mv.y(d) >> 2));
                }
                float across = disparity.error(x + 4 + (Mv.x(m) >> 2), y + 4 + (Mv.y(m) >> 2));
                float along = motion.error(x + 4 + (Mv.x(d) >> 2), y + 4 + (Mv.y(d) >> 2));
                float byMotion = weight(along + 0.2f * across);
                float byView = weight(across + 0.2f * along);
                float carried = CARRIED * Math.min(1, 0.3f + 2 * Math.min(byMotion, byView) / (byMotion + byView));
                canvas.add(x, y, own, m, byMotion, carried * byView);
                canvas.add(x, y, other, d, byView, carried * byMotion);
                canvas.correct(x, y, then, Mv.add(m, d), -carried * (byMotion + byView));
            }
        }
    }
}
