package org.mvconceal.core.internal.timeline;

import java.util.List;

/** How far the order count and the clock move from one picture to the next where nothing is lost. */
final class Pace {
    private int widestPocStep = 2;
    private double shortestSeconds = Double.POSITIVE_INFINITY;

    /** The time that one step of the order count took last; NaN where either is unknown. */
    private double secondsPerPoc = Double.NaN;

    /** Notes two pictures in a row with no gap between them. */
    void note(AccessUnit before, AccessUnit unit) {
        int distance = before.header.resetsNumbering() ? 0 : pocDistance(before, unit);
        double seconds = secondsBetween(before, unit);
        widestPocStep = Math.max(widestPocStep, distance);
        shortestSeconds = seconds > 0 ? Math.min(shortestSeconds, seconds) : shortestSeconds;
        secondsPerPoc = distance > 0 ? seconds / distance : secondsPerPoc;
    }

    /** Whether three pictures follow each other as closely as pictures usually do. */
    boolean isKeptBy(AccessUnit first, AccessUnit second, AccessUnit third) {
        for (AccessUnit other : List.of(second, third)) {
            double usual = other.header.sps.order().type() == 0
                    ? pocDistance(first, other) * secondsPerPoc
                    : 2 * shortestSeconds;
            if (secondsBetween(first, other) > usual + shortestSeconds / 2) {
                return false;
            }
        }
        return countsAreWithin(1, first, second) && countsAreWithin(1, second, third);
    }

    /** Whether order counts and time stamps let two pictures be within so many of each other. */
    boolean areClose(AccessUnit a, AccessUnit b, int pictures) {
        return countsAreWithin(pictures, a, b) && !clockShowsMoreThan(pictures + StampWindow.REACH, a, b);
    }

    boolean countsAreWithin(int pictures, AccessUnit a, AccessUnit b) {
        return pocDistance(a, b) <= (long) pictures * widestPocStep;
    }

    boolean clockShowsMoreThan(int pictures, AccessUnit a, AccessUnit b) {
        return secondsBetween(a, b) > pictures * shortestSeconds;
    }

    /** Zero where no count is coded. */
    private static int pocDistance(AccessUnit a, AccessUnit b) {
        return Math.abs(PictureOrderCounter.advance(b.header, a.header.earliestLsb()));
    }

    /** NaN without time stamps. */
    private static double secondsBetween(AccessUnit a, AccessUnit b) {
        return Math.abs(b.seconds() - a.seconds());
    }
}
