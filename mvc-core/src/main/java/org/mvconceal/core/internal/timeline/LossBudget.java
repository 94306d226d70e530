package org.mvconceal.core.internal.timeline;

import org.mvconceal.core.internal.syntax.Limits;

/** Bounds the pictures that are made up by those that arrive, so that garbage cannot multiply without end. */
final class LossBudget {
    /** What a gap between time stamps counts for: the longest run, once. */
    static final int CLOCK_WITNESSES = 60;

    private static final int LOST_PER_RECEIVED = 10;
    private static final int LOST_PER_WITNESS = 5;

    private long left = 32;

    void received() {
        left = Math.min(left + LOST_PER_RECEIVED, 10L * Limits.LOST_RUN);
    }

    /**
     * Takes a run of lost pictures from the budget, unless it is too long.
     *
     * @param witnesses pictures still to come that bear the run out, and whose share is spent ahead
     */
    boolean spend(int pictures, int witnesses) {
        if (pictures > 0 && pictures > Math.min(left + (long) LOST_PER_WITNESS * witnesses, Limits.LOST_RUN)) {
            return false;
        }
        left -= pictures;
        return true;
    }
}
