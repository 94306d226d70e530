package org.mvconceal.concealment.views;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.CrossViewMotion;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.concealment.parts.References;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.MotionEstimator;
import org.mvconceal.core.motion.OverlappedAccumulator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.text.Spec;

/**
 * Builds a lost picture from each {@link CrossViewMotion} that it has, and mixes the results by how well their vectors
 * matched. With no other view of the instant received, as for a lost base view, it does as {@code motion-copy} does.
 */
abstract class ViewMethod extends FrameMethod {
    private final int mostViews;
    private final int reachPercent;
    private final boolean track;

    ViewMethod(Spec spec, boolean usuallyTrack) {
        super(spec);
        mostViews = spec.integer("views", 2, 1, 16);
        reachPercent = spec.integer("reach", 16, 1, 50);
        track = spec.flag("track", usuallyTrack);
    }

    abstract float expectedError(CrossViewMotion.Path path);

    /** Adds the prediction of the cell at a luma position. */
    abstract void predict(
            CrossViewMotion square, CrossViewMotion.Path path, OverlappedAccumulator sum, int x, int y, float weight);

    abstract ConcealmentSource source();

    /** Where the places of the lost picture lie in a square. */
    PathFinder paths(Gap gap, CrossViewMotion square) {
        return (x, y) -> square.pathFrom(x, y, track);
    }

    /** Gives the path of a luma position. */
    interface PathFinder {
        CrossViewMotion.Path from(int x, int y);
    }

    @Override
    protected final void conceal(Gap gap) {
        List<CrossViewMotion> squares = squares(gap);
        if (squares.isEmpty()) {
            Compensation.conceal(gap, gap.decodedMotion().filled());
            return;
        }
        Picture samples = gap.picture().samples();
        OverlappedAccumulator sum = new OverlappedAccumulator(samples, 24);
        VectorField flow = new VectorField(gap.picture(), gap.time());
        float[] heaviest = new float[flow.size()];
        for (CrossViewMotion square : squares) {
            PathFinder paths = paths(gap, square);
            float distance = square.own().id().time() - gap.time();
            for (int y = 4; y < samples.height(); y += 8) {
                for (int x = 4; x < samples.width(); x += 8) {
                    CrossViewMotion.Path path = paths.from(x, y);
                    float error = 1 + expectedError(path);
                    float weight = 1 / (error * error);
                    predict(square, path, sum, x, y, weight);
                    for (int i = 0; i < 4; i++) {
                        int cell = flow.cellAt(x - (i & 1), y - (i >> 1));
                        if (weight > heaviest[cell]) {
                            heaviest[cell] = weight;
                            flow.set(cell, Mv.x(path.motion()) / distance, Mv.y(path.motion()) / distance);
                        }
                    }
                }
            }
        }
        sum.write();
        Compensation.finish(gap, flow);
        for (int address = 0; address < gap.sizeMbs(); address++) {
            gap.damaged().markConcealed(address, source());
        }
    }

    private List<CrossViewMotion> squares(Gap gap) {
        Map<PictureId, Pyramid> pyramids = new HashMap<>();
        Function<DecodedPicture, Pyramid> withoutBrightness =
                picture -> pyramids.computeIfAbsent(picture.id(), id -> new Pyramid(picture).withoutBrightness());
        int reach = gap.picture().samples().width() * reachPercent / 100;
        MotionEstimator estimator = new MotionEstimator().reach(reach, reach);
        List<DecodedPicture> neighbours = gap.damaged().neighbourViews().stream()
                .map(NeighbourView::picture)
                .filter(Gap::arrived)
                .limit(mostViews)
                .toList();
        List<CrossViewMotion> squares = new ArrayList<>();
        for (DecodedPicture now : neighbours) {
            for (DecodedPicture own : gap.anchors()) {
                DecodedPicture then =
                        References.counterpart(gap.damaged(), own, now.id().view());
                if (then != null) {
                    VectorField disparity =
                            estimator.estimate(withoutBrightness.apply(own), withoutBrightness.apply(then));
                    VectorField motion = estimator.estimate(new Pyramid(now), new Pyramid(then));
                    squares.add(new CrossViewMotion(own, then, now, disparity, motion));
                }
            }
        }
        return squares;
    }
}
