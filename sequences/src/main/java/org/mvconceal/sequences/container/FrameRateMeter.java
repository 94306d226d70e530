package org.mvconceal.sequences.container;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import org.mvconceal.sequences.video.FrameRate;

/** Finds the frame rate that presentation times keep to, through lost pictures, rounding and jitter. */
final class FrameRateMeter {
    /** More than the pictures that H.264 may hold back for display. */
    private static final int REORDERED = 64;
    /** The steps that are searched for a steady period; later ones count towards the mean alone. */
    private static final int KEPT_STEPS = 1 << 15;
    /** How far from a multiple of the period a step may be, in periods, beyond a millisecond of rounding. */
    private static final double JITTER = 0.2;

    private static final double STEADY_SHARE = 0.85;
    /** So many equal steps of several periods in a row are another rate, and not losses. */
    private static final int CHANGE_OF_RATE = 16;
    /** A stated rate gives way to time stamps that differ by more than this share. */
    private static final double CONTRADICTION = 0.05;

    private final PriorityQueue<Double> pending = new PriorityQueue<>();
    private double[] steps = new double[0];
    private long count;
    private double total;
    private double last = Double.NaN;
    private int splices;
    private double statedPeriod = Double.NaN;

    /** Seconds a picture, and the share of that by which it may be off. */
    private record Period(double seconds, double tolerance) {}

    FrameRateMeter() {}

    private FrameRateMeter(FrameRateMeter other) {
        pending.addAll(other.pending);
        steps = other.steps.clone();
        count = other.count;
        total = other.total;
        last = other.last;
    }

    /** Takes the seconds a picture that the container states. */
    void state(double period) {
        statedPeriod = period > 0 ? period : Double.NaN;
    }

    /** Takes the time of the next picture in decoding order. */
    void add(double seconds, int splicesSoFar) {
        if (splicesSoFar != splices || seconds < last) {
            splices = splicesSoFar;
            drain();
        }
        pending.add(seconds);
        if (pending.size() > REORDERED) {
            stepTo(pending.remove());
        }
    }

    private void drain() {
        while (!pending.isEmpty()) {
            stepTo(pending.remove());
        }
        last = Double.NaN;
    }

    private void stepTo(double seconds) {
        if (seconds > last) {
            if (count < KEPT_STEPS) {
                steps = count < steps.length ? steps : Arrays.copyOf(steps, Math.max(REORDERED, 2 * steps.length));
                steps[(int) count] = seconds - last;
            }
            count++;
            total += seconds - last;
        }
        last = seconds;
    }

    /** The rate by what has come so far. */
    Optional<FrameRate> rate() {
        FrameRateMeter all = new FrameRateMeter(this);
        all.drain();
        Period stated = new Period(statedPeriod, 1e-4);
        if (all.count == 0) {
            return fraction(stated);
        }
        Period measured = steadyPeriod(Arrays.copyOf(all.steps, (int) Math.min(all.count, KEPT_STEPS)))
                .orElse(new Period(all.total / all.count, 1e-3));
        return fraction(Math.abs(statedPeriod / measured.seconds - 1) < CONTRADICTION ? stated : measured);
    }

    /** The period of which nearly all steps are multiples, if there is one. */
    private static Optional<Period> steadyPeriod(double[] steps) {
        double period = Arrays.stream(steps).sorted().toArray()[steps.length / 4];
        for (int round = 0; round < 2; round++) {
            double guess = period;
            period = Arrays.stream(steps)
                    .filter(step -> Math.round(step / guess) == 1)
                    .average()
                    .orElse(guess);
        }
        double[] slots = new double[steps.length + 1];
        double[] times = new double[steps.length + 1];
        int points = 1;
        int run = 0;
        for (int i = 0; i < steps.length; i++) {
            double periods = Math.rint(steps[i] / period);
            run = periods > 1 && i > 0 && periods == Math.rint(steps[i - 1] / period) ? run + 1 : 1;
            if (run == CHANGE_OF_RATE) {
                return Optional.empty();
            }
            if (periods >= 1 && Math.abs(steps[i] - periods * period) <= JITTER * period + 0.001) {
                // A long pause cannot be counted in periods, and is left out.
                boolean pause = periods > REORDERED;
                slots[points] = slots[points - 1] + (pause ? 0 : periods);
                times[points] = times[points - 1] + (pause ? 0 : steps[i]);
                points++;
            }
        }
        return points - 1 < STEADY_SHARE * steps.length
                ? Optional.empty()
                : Optional.of(fit(Arrays.copyOf(slots, points), Arrays.copyOf(times, points)));
    }

    /** The slope of the least-squares line, good to three standard errors. */
    private static Period fit(double[] slots, double[] times) {
        double meanSlot = Arrays.stream(slots).average().orElseThrow();
        double meanTime = Arrays.stream(times).average().orElseThrow();
        double spread = 0;
        double covariance = 0;
        for (int i = 0; i < slots.length; i++) {
            spread += (slots[i] - meanSlot) * (slots[i] - meanSlot);
            covariance += (slots[i] - meanSlot) * (times[i] - meanTime);
        }
        double slope = covariance / spread;
        double squares = 0;
        for (int i = 0; i < slots.length; i++) {
            squares += Math.pow(times[i] - meanTime - slope * (slots[i] - meanSlot), 2);
        }
        return new Period(slope, 1e-4 + 3 * Math.sqrt(squares / Math.max(1, slots.length - 2) / spread) / slope);
    }

    /** A whole or NTSC rate where one fits, and otherwise thousandths. */
    private static Optional<FrameRate> fraction(Period period) {
        double rate = 1 / period.seconds;
        if (!(rate >= 0.001 && rate <= 100_000)) {
            return Optional.empty();
        }
        int whole = (int) Math.round(rate);
        int nominal = (int) Math.round(rate * 1.001);
        if (Math.abs(whole / rate - 1) <= period.tolerance && whole > 0) {
            return Optional.of(new FrameRate(whole, 1));
        }
        if (Math.abs(nominal / 1.001 / rate - 1) <= period.tolerance && nominal > 0 && nominal % 3 == 0) {
            return Optional.of(new FrameRate(1000 * nominal, 1001));
        }
        int thousandths = (int) Math.round(1000 * rate);
        int common =
                BigInteger.valueOf(thousandths).gcd(BigInteger.valueOf(1000)).intValue();
        return Optional.of(new FrameRate(thousandths / common, 1000 / common));
    }
}
