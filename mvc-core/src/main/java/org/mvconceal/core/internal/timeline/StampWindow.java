package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mvconceal.core.internal.syntax.SliceType;

/** Some hundred time stamps in a row, and what they have in common: a period and an order. */
final class StampWindow {
    /** How many pictures apart neighbours on screen can be in decoding order. */
    static final int REACH = 18;

    /** Containers round to the millisecond at worst. */
    private static final double ROUNDING_SECONDS = 0.0011;

    /** In decoding order, those without a time among them. */
    final List<Stamp> stamps;

    /** Those with a time, by run and time. */
    final List<Stamp> shown = new ArrayList<>();

    /** The usual time from one picture to the next, or NaN. */
    final double period;

    /** Whether pictures are decoded in another order than they are shown. */
    final boolean reordered;

    /** Whether the stamps rise with decoding order although pictures are reordered, as after a careless remux. */
    final boolean inDecodingOrder;

    /** The order count of one period, or zero. */
    final int pocStep;

    final int longestNonReferenceRun;

    StampWindow(List<Stamp> stamps) {
        this.stamps = stamps;
        boolean clockFalls = false;
        boolean orderFalls = false;
        int longest = 0;
        int nonReferences = 0;
        for (int i = 0; i < stamps.size(); i++) {
            Stamp stamp = stamps.get(i);
            nonReferences = stamp.reference ? 0 : nonReferences + 1;
            longest = Math.max(longest, nonReferences);
            if (i > 0 && stamps.get(i - 1).run == stamp.run) {
                clockFalls |= stamp.seconds < stamps.get(i - 1).seconds;
                orderFalls |= stamp.header.type == SliceType.B && pocAdvance(stamps.get(i - 1), stamp) < 0;
            }
            if (stamp.arrival.isTimed()) {
                shown.add(stamp);
            }
        }
        shown.sort(Comparator.<Stamp>comparingInt(stamp -> stamp.run).thenComparingDouble(stamp -> stamp.seconds));
        longestNonReferenceRun = longest;
        reordered = clockFalls || orderFalls;
        inDecodingOrder = orderFalls && !clockFalls;
        double found = 10 * shown.size() < 9 * stamps.size() ? Double.NaN : findPeriod();
        period = countsFieldsAsFrames(found) ? Double.NaN : found;
        pocStep = inDecodingOrder ? 0 : findPocStep();
    }

    /** Whether a muxer has given a field as much time as a frame, so that the clock says nothing of frames. */
    private boolean countsFieldsAsFrames(double framePeriod) {
        int fields = 0;
        int slow = 0;
        for (Stamp stamp : stamps) {
            fields += stamp.secondsBetweenFields > 0 ? 1 : 0;
            slow += stamp.secondsBetweenFields > 0.75 * framePeriod ? 1 : 0;
        }
        return 2 * slow > fields;
    }

    /** The mean of the shortest steps that are common; loss only makes steps longer. */
    private double findPeriod() {
        double[] steps = new double[shown.size()];
        int count = 0;
        for (int i = 1; i < shown.size(); i++) {
            double step = shown.get(i).seconds - shown.get(i - 1).seconds;
            if (shown.get(i).run == shown.get(i - 1).run && step > 0) {
                steps[count++] = step;
            }
        }
        Arrays.sort(steps, 0, count);
        for (int first = 0; first < count; first++) {
            double sum = 0;
            int end = first;
            while (end < count && steps[end] < 1.6 * steps[first]) {
                sum += steps[end++];
            }
            if (5 * (end - first) >= count) {
                return refined(sum / (end - first), steps, count);
            }
        }
        return Double.NaN;
    }

    /** Centres the estimate, since jitter spreads the steps to both sides of it. */
    private static double refined(double estimate, double[] steps, int count) {
        double sum = 0;
        int near = 0;
        for (int i = 0; i < count; i++) {
            if (Math.abs(steps[i] - estimate) < 0.45 * estimate) {
                sum += steps[i];
                near++;
            }
        }
        return sum / near;
    }

    private int findPocStep() {
        List<Integer> steps = new ArrayList<>();
        for (int i = 1; i < shown.size(); i++) {
            Stamp a = shown.get(i - 1);
            Stamp b = shown.get(i);
            if (a.run == b.run && a.epoch == b.epoch && periods(a, b) == 1 && pocAdvance(a, b) > 0) {
                steps.add(pocAdvance(a, b));
            }
        }
        int step = steps.isEmpty() ? 0 : OrderPattern.commonest(steps);
        return 10 * Collections.frequency(steps, step) >= 8 * steps.size() ? step : 0;
    }

    private static int pocAdvance(Stamp a, Stamp b) {
        return PictureOrderCounter.advance(b.header, a.header.earliestLsb());
    }

    long periods(Stamp a, Stamp b) {
        return Math.round((b.seconds - a.seconds) / period);
    }

    /** Whether the time between two is a whole number of periods: but for rounding, or but for jitter too. */
    boolean isOnGrid(Stamp a, Stamp b, boolean allowingJitter) {
        long periods = periods(a, b);
        double drift = periods * ROUNDING_SECONDS / Math.sqrt(shown.size());
        double tolerance = allowingJitter ? 0.4 * period : Math.min(0.3 * period, ROUNDING_SECONDS) + drift;
        return periods >= 1 && Math.abs(b.seconds - a.seconds - periods * period) <= tolerance;
    }

    /** The stamps between which a picture that lies between these two on screen would have been decoded. */
    List<Stamp> around(Stamp a, Stamp b) {
        int reach = reordered ? REACH : 0;
        long first = stamps.get(0).position;
        int from = (int) Math.max(0, Math.min(a.position, b.position) - first - reach);
        int to = (int) Math.min(stamps.size(), Math.max(a.position, b.position) - first + reach + 1);
        return stamps.subList(from, to);
    }

    /** False near the ends of the window, where B pictures may have been decoded before it or be still to come. */
    boolean isComplete(Stamp a, Stamp b) {
        long first = stamps.get(0).position;
        boolean afterStart = first == 0 || Math.min(a.position, b.position) >= first + REACH;
        return !reordered || afterStart && (b.run != run() || b.seconds < stamps.get(stamps.size() - 1).seconds);
    }

    private int run() {
        return stamps.get(stamps.size() - 1).run;
    }
}
