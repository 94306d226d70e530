package org.mvconceal.workbench.report;

import java.util.SortedMap;
import java.util.TreeMap;
import org.mvconceal.workbench.results.FrameScore;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.TrialResult;

/** A trial's scores along one view, pooled into at most a few hundred stretches however long the stream is. */
final class Curve {
    private static final int MOST_POINTS = 300;

    private final int framesPerPoint;
    private final SortedMap<Integer, Tally> points = new TreeMap<>();

    private Curve(int frames) {
        framesPerPoint = Math.max(1, (frames + MOST_POINTS - 1) / MOST_POINTS);
    }

    /** A curve for each view id. */
    static SortedMap<Integer, Curve> of(TrialResult result) {
        SortedMap<Integer, Curve> views = new TreeMap<>();
        int frames = result.trial().condition().stream().frames();
        result.forEachPicture(score -> {
            if (score.tally().get(Tally.Sum.PICTURES) > 0) {
                views.computeIfAbsent(score.view(), view -> new Curve(frames)).add(score);
            }
        });
        return views;
    }

    private void add(FrameScore score) {
        points.computeIfAbsent(score.frame() / framesPerPoint * framesPerPoint, first -> new Tally())
                .add(score.tally());
    }

    int framesPerPoint() {
        return framesPerPoint;
    }

    /** The sums of each stretch, by its first frame. */
    SortedMap<Integer, Tally> points() {
        return points;
    }
}
