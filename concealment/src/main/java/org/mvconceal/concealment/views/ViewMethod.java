package org.mvconceal.concealment.views;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.Flow;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.text.Spec;

/**
 * Builds a lost picture from each {@link Quartet} that it has, and mixes the results by how well their vectors matched.
 * With no other view of the instant received, as for a lost base view, it does as {@code motion-copy} does.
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

    /** Builds the window of the block with this centre, and returns the error to expect of it. */
    abstract float predict(Quartet quartet, Quartet.Path path, Blend blend);

    abstract ConcealmentSource source();

    /** Where the places of the lost picture lie in a quartet. */
    PathFinder paths(Gap gap, Quartet quartet) {
        return (x, y) -> quartet.pathFrom(x, y, track);
    }

    /** Gives the path of a luma position. */
    interface PathFinder {
        Quartet.Path from(int x, int y);
    }

    @Override
    protected final void conceal(Gap gap) {
        List<Quartet> quartets = quartets(gap);
        if (quartets.isEmpty()) {
            Compensation.conceal(gap, gap.decodedMotion().filled());
            return;
        }
        Picture samples = gap.picture().samples();
        Blend blend = new Blend(samples);
        Flow flow = new Flow(gap.picture(), gap.time());
        float[] heaviest = new float[flow.size()];
        for (Quartet quartet : quartets) {
            PathFinder paths = paths(gap, quartet);
            float distance = quartet.own().id().time() - gap.time();
            for (int y = Matches.BLOCK / 2; y < samples.height(); y += Matches.BLOCK) {
                for (int x = Matches.BLOCK / 2; x < samples.width(); x += Matches.BLOCK) {
                    Quartet.Path path = paths.from(x, y);
                    blend.start(x, y);
                    float error = 1 + predict(quartet, path, blend);
                    float weight = 1 / (error * error);
                    blend.mix(weight);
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
        blend.finish();
        Compensation.finish(gap, flow);
        for (int address = 0; address < gap.sizeMbs(); address++) {
            gap.damaged().markConcealed(address, source());
        }
    }

    private List<Quartet> quartets(Gap gap) {
        Map<PictureId, Pyramid> pyramids = new HashMap<>();
        Function<DecodedPicture, Pyramid> pyramid = picture -> pyramids.computeIfAbsent(
                picture.id(), id -> new Pyramid(picture.samples().luma()));
        int reach = gap.picture().samples().width() * reachPercent / 100;
        List<DecodedPicture> neighbours = gap.damaged().neighbourViews().stream()
                .map(NeighbourView::picture)
                .filter(Gap::arrived)
                .limit(mostViews)
                .toList();
        List<Quartet> quartets = new ArrayList<>();
        for (DecodedPicture now : neighbours) {
            for (DecodedPicture own : gap.anchors()) {
                DecodedPicture then = gap.damaged()
                        .find(new PictureId(now.id().view(), own.id().time()));
                if (then != null) {
                    Matches disparity = Matches.find(pyramid.apply(own), pyramid.apply(then), reach);
                    Matches motion = Matches.find(pyramid.apply(now), pyramid.apply(then), reach);
                    quartets.add(new Quartet(own, then, now, disparity, motion));
                }
            }
        }
        return quartets;
    }
}
