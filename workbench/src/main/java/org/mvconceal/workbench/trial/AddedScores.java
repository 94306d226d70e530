package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.workbench.metrics.Meter;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.results.Tally;

/** One trial's added metrics. Some give their values only at the end, so each picture's tally is kept until then. */
final class AddedScores implements AutoCloseable {
    private record View(List<Meter> meters, List<Tally> tallies) {}

    private final List<MetricSpec> metrics;
    private final FrameRate rate;
    private final Map<Integer, View> views = new TreeMap<>();

    AddedScores(List<MetricSpec> metrics, FrameRate rate) {
        this.metrics = metrics;
        this.rate = rate;
    }

    /** Measures a picture; its values go into {@code tally} at {@link #finish}. */
    void add(int viewId, Picture picture, Picture reference, Tally tally) throws IOException {
        View view = views.computeIfAbsent(viewId, id -> new View(new ArrayList<>(), new ArrayList<>()));
        for (int i = 0; i < metrics.size(); i++) {
            if (view.meters.size() == i) {
                view.meters.add(metrics.get(i).meters().apply(rate));
            }
            view.meters.get(i).add(picture, reference);
        }
        view.tallies.add(tally);
    }

    void finish() {
        for (View view : views.values()) {
            for (int i = 0; i < metrics.size(); i++) {
                String column = metrics.get(i).measure().column();
                double[] values = view.meters.get(i).finish();
                for (int picture = 0; picture < values.length; picture++) {
                    if (Double.isInfinite(values[picture])) {
                        throw new InputException("the metric " + column + " is infinite, which has no mean");
                    }
                    view.tallies.get(picture).addValue(column, values[picture]);
                }
            }
        }
        close();
    }

    @Override
    public void close() {
        views.values().forEach(view -> view.meters.forEach(Meter::close));
        views.clear();
    }
}
