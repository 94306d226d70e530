package org.mvconceal.workbench.external;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the frame of each picture that another decoder gave for one view. It is the cheapest path that keeps their
 * order, by dynamic programming from both ends. A frame of which nothing arrived may be left out for free; to leave out
 * any other, or a picture, the content must speak for it. The content is held against our own decode of the same data.
 */
final class ContentPlacer {
    /** Costs are in units of {@link BlockSketch#distance}. */
    private static final double PENALTY = 1;

    private static final double REPEAT_PENALTY = 0.25;
    /** Less than two penalties, so that one odd picture alone is never moved. */
    private static final double WORST_FIT = 1.5;
    /** Another path that costs no more than this is as likely. */
    private static final double MARGIN = 0.05;
    /** The same for a decoder that skips frames which arrived. It has lost its way, and its pictures say less. */
    private static final double WIDE_MARGIN = 0.6;
    /** Frames that are closer than this look the same. */
    private static final double ALIKE = 1;
    /** Room for dropped and surplus pictures that cancel in the count. */
    private static final int SLACK = 24;

    private final List<BlockSketch> pictures;
    private final List<BlockSketch> frames;
    private final BitSet arrived;
    /** By the number of pictures passed, the first and last number of frames passed that are considered. */
    private final int[] low;

    private final int[] high;
    /** By picture, from its {@code low}: how much worse it fits each frame than its best. */
    private final double[][] misfits;

    private final double[][] before;
    private final double[][] after;
    private final int[] places;

    /** Places {@code pictures} among our {@code frames}; {@code arrived} has those of which any slice came. */
    static Placement place(List<BlockSketch> pictures, List<BlockSketch> frames, BitSet arrived) {
        ContentPlacer placer = new ContentPlacer(pictures, frames, arrived);
        return new Placement(placer.places, placer.doubts());
    }

    private ContentPlacer(List<BlockSketch> pictures, List<BlockSketch> frames, BitSet arrived) {
        this.pictures = pictures;
        this.frames = frames;
        this.arrived = arrived;
        int count = pictures.size();
        low = new int[count + 1];
        high = new int[count + 1];
        chooseBand();
        misfits = IntStream.range(0, count).mapToObj(this::misfits).toArray(double[][]::new);
        before = new double[count + 1][];
        after = new double[count + 1][];
        for (int picture = 0; picture <= count; picture++) {
            fillBefore(picture);
            fillAfter(count - picture);
        }
        places = new int[count];
        trace();
    }

    /** Around every frame, or around the frames that arrived, whichever the count of pictures is nearer to. */
    private void chooseBand() {
        int count = pictures.size();
        boolean fills = Math.abs(frames.size() - count) <= Math.abs(arrived.cardinality() - count);
        int[] expected = fills
                ? IntStream.range(0, frames.size()).toArray()
                : arrived.stream().toArray();
        int earlier = Math.max(0, count - expected.length) + SLACK;
        int later = Math.max(0, expected.length - count) + SLACK;
        for (int picture = 0; picture <= count; picture++) {
            low[picture] = picture <= earlier ? 0 : expected[picture - earlier - 1];
            high[picture] = picture + later < expected.length ? expected[picture + later] : frames.size();
        }
    }

    private double[] misfits(int picture) {
        double[] row = IntStream.rangeClosed(low[picture], Math.min(high[picture], frames.size() - 1))
                .mapToDouble(frame -> pictures.get(picture).distance(frames.get(frame)))
                .toArray();
        double best = Arrays.stream(row).min().orElse(0);
        return Arrays.stream(row).map(distance -> distance - best).toArray();
    }

    private double at(double[][] table, int picture, int frame) {
        boolean inside = picture >= 0
                && picture < table.length
                && frame >= low[picture]
                && frame - low[picture] < table[picture].length;
        return inside ? table[picture][frame - low[picture]] : Double.POSITIVE_INFINITY;
    }

    private double showing(int picture, int frame) {
        double misfit = at(misfits, picture, frame);
        return Double.isInfinite(misfit) ? misfit : Math.min(WORST_FIT, misfit);
    }

    private double dropping(int frame) {
        return frame >= 0 && arrived.get(frame) ? PENALTY : 0;
    }

    private double surplus(int picture) {
        return isRepeat(picture) ? REPEAT_PENALTY : PENALTY;
    }

    private boolean isRepeat(int picture) {
        return picture > 0
                && picture < pictures.size()
                && pictures.get(picture).distance(pictures.get(picture - 1)) == 0;
    }

    private void fillBefore(int picture) {
        double[] row = new double[high[picture] - low[picture] + 1];
        before[picture] = row;
        double surplus = surplus(picture - 1);
        for (int frame = low[picture]; frame <= high[picture]; frame++) {
            double shown = at(before, picture - 1, frame - 1) + showing(picture - 1, frame - 1);
            double dropped = at(before, picture, frame - 1) + dropping(frame - 1);
            double cheapest = Math.min(shown, Math.min(dropped, at(before, picture - 1, frame) + surplus));
            row[frame - low[picture]] = picture == 0 && frame == 0 ? 0 : cheapest;
        }
    }

    private void fillAfter(int picture) {
        double[] row = new double[high[picture] - low[picture] + 1];
        after[picture] = row;
        double surplus = surplus(picture);
        for (int frame = high[picture]; frame >= low[picture]; frame--) {
            double dropped = dropping(frame) + at(after, picture, frame + 1);
            double cheapest =
                    Math.min(afterShowing(picture, frame), Math.min(dropped, surplus + at(after, picture + 1, frame)));
            row[frame - low[picture]] = picture == pictures.size() && frame == frames.size() ? 0 : cheapest;
        }
    }

    private double afterShowing(int picture, int frame) {
        return showing(picture, frame) + at(after, picture + 1, frame + 1);
    }

    private void trace() {
        int frame = 0;
        for (int picture = 0; picture < places.length; ) {
            double cheapest = at(after, picture, frame);
            if (afterShowing(picture, frame) == cheapest) {

                places[picture++] = frame++;
            } else if (surplus(picture) + at(after, picture + 1, frame) == cheapest) {
                places[picture++] = Placement.SURPLUS;
            } else {
                frame++;
            }
        }
    }

    private BitSet doubts() {
        BitSet unshown = (BitSet) arrived.clone();
        Arrays.stream(places).filter(place -> place != Placement.SURPLUS).forEach(unshown::clear);
        double margin = unshown.isEmpty() ? MARGIN : WIDE_MARGIN;
        BitSet doubtful = new BitSet();
        for (int picture = 0; picture < places.length; picture++) {
            boolean suspect = places[picture] == Placement.SURPLUS
                    ? !unshown.isEmpty()
                    : fitsElsewhere(picture, places[picture], margin, unshown.isEmpty() ? WORST_FIT : margin);
            doubtful.set(picture, suspect && !isRepeat(picture));
        }
        return doubtful;
    }

    private boolean fitsElsewhere(int picture, int place, double margin, double misfit) {
        double limit = after[0][0] + margin;
        return arrived.get(place) && at(misfits, picture, place) > misfit
                || IntStream.rangeClosed(low[picture], high[picture])
                        .filter(frame -> at(before, picture, frame) + afterShowing(picture, frame) <= limit)
                        .anyMatch(frame -> frames.get(frame).distance(frames.get(place)) > ALIKE);
    }
}
