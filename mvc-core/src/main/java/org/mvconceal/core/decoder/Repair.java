package org.mvconceal.core.decoder;

/**
 * What was lost in one picture, and what its concealment cost.
 *
 * @param lostMacroblocks how many were concealed, for any reason
 * @param brokenSlices slices that arrived but failed to parse
 * @param fallbacks macroblocks concealed spatially for want of a reference
 * @param nanos the time spent in the concealer
 */
public record Repair(int lostMacroblocks, int brokenSlices, long candidates, int fallbacks, long nanos) {
    static final Repair NONE = new Repair(0, 0, 0, 0, 0);

    Repair plus(Repair other) {
        return new Repair(
                lostMacroblocks + other.lostMacroblocks,
                brokenSlices + other.brokenSlices,
                candidates + other.candidates,
                fallbacks + other.fallbacks,
                nanos + other.nanos);
    }
}
