package org.mvconceal.sequences.quality;

import org.mvconceal.sequences.Plane;

/** Peak signal-to-noise ratio of 8-bit samples, in dB. */
public final class Psnr {
    /** The score of identical samples, as in JMVC, and the most that any others get. */
    public static final double IDENTICAL = 99.99;

    private Psnr() {}

    public static double of(Plane a, Plane b) {
        return of(SquaredError.of(a, b), (long) a.width() * a.height());
    }

    /** From a {@link SquaredError} and the number of samples that it covers. */
    public static double of(long squaredError, long samples) {
        return squaredError == 0
                ? IDENTICAL
                : Math.min(IDENTICAL, 10 * StrictMath.log10(255.0 * 255.0 * samples / squaredError));
    }
}
