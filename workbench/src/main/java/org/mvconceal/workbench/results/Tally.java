package org.mvconceal.workbench.results;

import java.util.HashMap;
import java.util.Map;
import org.mvconceal.sequences.quality.Psnr;

/** Sums over some pictures, from which every {@link Measure} follows. Whole numbers stay exact. */
@SuppressWarnings("EnumOrdinal") // The ordinals index an array, and never leave this class.
public final class Tally {
    /** What is summed. The names are the columns of the trial files. */
    public enum Sum {
        PICTURES,
        MACROBLOCKS,
        LOST,
        SPATIAL,
        TEMPORAL,
        INTER_VIEW,
        CANDIDATES,
        FALLBACKS,
        NANOSECONDS,
        /** Pictures that had something to be scored against. */
        SCORED,
        SAMPLES,
        SQUARED_ERROR,
        LOST_SAMPLES,
        LOST_SQUARED_ERROR,
        PSNR_Y,
        PSNR_U,
        PSNR_V,
        SSIM_Y,
        /** Pictures whose error-free decode was scored against an original. */
        ERROR_FREE_SCORED,
        ERROR_FREE_PSNR_Y,
        /** Pictures from another decoder, which does not tell how it concealed them. */
        EXTERNAL,
        /** Frames for which that decoder gave no picture. */
        DROPPED,
        /** Pictures that it gave in excess, just after this one. */
        SURPLUS,
        /** Its pictures that fit another frame as well or better. */
        DOUBTFUL,
        /** Received macroblocks that lack residual. */
        WITHOUT_RESIDUAL,
        /** Against the error-free decode: in all, and in received macroblocks. */
        ADDED_SQUARED_ERROR,
        SPREAD_SQUARED_ERROR,
        /** The time and the lost macroblocks of the pictures after a trial's first few. */
        WARM_NANOSECONDS,
        WARM_LOST
    }

    private record Total(double sum, int count) {
        Total plus(Total other) {
            return new Total(sum + other.sum, count + other.count);
        }
    }

    private static final int SUMS = Sum.values().length;

    private final double[] sums = new double[SUMS];
    /** By the column of an {@link AddedMetric}. */
    private final Map<String, Total> added = new HashMap<>();

    public double get(Sum sum) {
        return sums[sum.ordinal()];
    }

    public Tally add(Sum sum, double amount) {
        sums[sum.ordinal()] += amount;
        return this;
    }

    public Tally add(Tally other) {
        for (int i = 0; i < SUMS; i++) {
            sums[i] += other.sums[i];
        }
        other.added.forEach((column, total) -> added.merge(column, total, Total::plus));
        return this;
    }

    /** Counts one picture's time as free of Java's warm-up. */
    public Tally afterWarmUp() {
        return add(Sum.WARM_NANOSECONDS, get(Sum.NANOSECONDS)).add(Sum.WARM_LOST, get(Sum.LOST));
    }

    /** The time in the method, with the early pictures at the later ones' cost per lost macroblock. */
    double nanoseconds() {
        return get(Sum.WARM_LOST) == 0
                ? get(Sum.NANOSECONDS)
                : get(Sum.LOST) / get(Sum.WARM_LOST) * get(Sum.WARM_NANOSECONDS);
    }

    /** Adds one picture's value of an added metric, unless it is NaN. */
    public void addValue(String column, double value) {
        if (!Double.isNaN(value)) {
            added.merge(column, new Total(value, 1), Total::plus);
        }
    }

    /** The mean of an added metric's values; NaN if there are none. */
    double mean(String column) {
        Total total = added.get(column);
        return total == null ? Double.NaN : total.sum / total.count;
    }

    /** One sum over another; NaN where the other is zero. */
    double per(Sum numerator, Sum denominator) {
        return get(denominator) == 0 ? Double.NaN : get(numerator) / get(denominator);
    }

    double pooledPsnr(Sum squaredError, Sum samples) {
        return get(samples) == 0 ? Double.NaN : Psnr.of((long) get(squaredError), (long) get(samples));
    }

    /** The share of concealed macroblocks that came from one source, in percent. */
    double percentFrom(Sum source) {
        return 100 * per(source, Sum.LOST);
    }
}
