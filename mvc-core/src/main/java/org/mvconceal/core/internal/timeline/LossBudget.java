package org.mvconceal.core.internal.timeline;

import org.mvconceal.core.internal.syntax.Limits;

/** Bounds the pictures that are made up by those that arrive, so that garbage cannot multiply without end. */
final class LossBudget {
    private static final int LOST_PER_RECEIVED = 10;

    private long left = Limits.LOST_RUN;

    void received() {
        left = Math.min(left + LOST_PER_RECEIVED, 10L * Limits.LOST_RUN);
    }

    /** Takes a run of lost pictures from the budget, unless it is too long. */
    boolean spend(int pictures) {
        if (pictures > Math.min(left, Limits.LOST_RUN)) {
            return false;
        }
        left -= pictures;
        return true;
    }
}
