package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.mvconceal.core.internal.syntax.Limits;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.internal.syntax.Sps;

/**
 * Decides which gaps between time stamps are lost pictures. A variable rate, a pause and an edit leave gaps too, so a
 * gap needs a second witness: the headers, the packet numbers, or a rate that is constant everywhere else.
 */
final class ClockGaps {
    /** The answer where the clock cannot say how many pictures lie between two. */
    static final int UNKNOWN = -1;

    /** Without lost packets to show for it, a longer gap before an intra picture is an edit, unless groups are long. */
    private static final double EDIT_SECONDS = 2;

    /** What the headers say of a gap. */
    private enum HeaderEvidence {
        /** They miss as many pictures. */
        CONFIRM,
        /** They miss some, but cannot say how many. */
        JUMP,
        /** They would look the same with a loss and without. */
        SILENT,
        /** They speak against a loss, but an IDR picture among the lost ones, or an allowed gap, could explain that. */
        DOUBT,
        /** They run on, as no loss would let them. */
        DENY
    }

    private final StampWindow window;
    private final boolean numbersPackets;
    private final IdrPattern groups;

    /** Whether all the stamps lie on one grid, and the headers deny no gap in it. */
    private boolean constant = true;

    /** Whether that holds for most of them, give or take some jitter. */
    private final boolean steady;

    /** Whether a loss is certain somewhere. */
    private final boolean damaged;

    /** Whether a gap somewhere is better explained by the sender than by a loss. */
    private final boolean hasPause;

    ClockGaps(StampWindow window, boolean numbersPackets) {
        this.window = window;
        this.numbersPackets = numbersPackets;
        groups = new IdrPattern(window.stamps);
        int irregular = 0;
        int unexplained = 0;
        long confirmed = (long) window.shown.size() - window.stamps.size();
        for (int i = 1; i < window.shown.size(); i++) {
            Stamp a = window.shown.get(i - 1);
            Stamp b = window.shown.get(i);
            if (a.run == b.run) {
                long missing = window.periods(a, b) - 1;
                HeaderEvidence headers = missing > 0 && window.isComplete(a, b) && !isAtACut(a, b)
                        ? headers(a, b, missing)
                        : HeaderEvidence.SILENT;
                constant &= headers != HeaderEvidence.DENY && (a.epoch != b.epoch || window.isOnGrid(a, b, false));
                irregular += headers == HeaderEvidence.DENY || !window.isOnGrid(a, b, true) ? 1 : 0;
                unexplained += headers == HeaderEvidence.DOUBT ? 1 : 0;
                confirmed += headers == HeaderEvidence.CONFIRM || headers == HeaderEvidence.JUMP ? missing : 0;
            }
        }
        steady = 5 * irregular <= window.shown.size();
        damaged = confirmed > 0;
        hasPause = unexplained > 0 && !damaged;
    }

    /** How many pictures are missing between two that follow each other on screen, or {@link #UNKNOWN}. */
    int missingBetween(Stamp a, Stamp b, Guesses guesses) {
        long missing = window.periods(a, b) - 1;
        if (missing <= 0 || !window.isOnGrid(a, b, true)) {
            return missing == 0 && steady ? 0 : UNKNOWN;
        }
        if (!damaged && isAtACut(a, b)) {
            guesses.add(Guess.CUT_GROUP, a.epoch == window.stamps.get(window.stamps.size() - 1).epoch ? 0 : missing);
            return 0;
        }
        HeaderEvidence headers = headers(a, b, missing);
        List<Stamp> around = window.around(a, b);
        long lostPackets = lostPackets(around);
        // Each picture takes a packet at least. Continuity counters wrap too soon to count by.
        boolean packetsSuffice = numbersPackets ? lostPackets >= missing : lostPackets > 0;
        if (headers == HeaderEvidence.DENY || numbersPackets && lostPackets == 0 && !hasGap(around)) {
            return 0;
        }
        boolean witnessed = headers == HeaderEvidence.CONFIRM || packetsSuffice && steady;
        boolean regular = constant && window.isOnGrid(a, b, false);
        boolean guessed = regular
                && switch (headers) {
                    case JUMP -> !isEdit(b, missing);
                    case SILENT -> !numbersPackets && !isEdit(b, missing) && !hasPause;
                    default -> !numbersPackets && damaged;
                };
        if (!witnessed && !guessed) {
            guesses.add(Guess.PAUSE, regular ? missing : 0);
            return UNKNOWN;
        }
        if (missing > Limits.LOST_RUN) {
            guesses.add(Guess.LONG_GAP, missing);
            return UNKNOWN;
        }
        guesses.add(Guess.LOST_BY_CLOCK, witnessed || headers == HeaderEvidence.JUMP ? 0 : missing);
        return (int) missing;
    }

    /** Whether the gap is for B pictures that were still to come where the stream was cut, as by an edit. */
    private boolean isAtACut(Stamp a, Stamp b) {
        List<Stamp> around = window.around(a, b);
        return window.reordered
                && window.periods(a, b) <= StampWindow.REACH
                && !window.inDecodingOrder
                && a.epoch == b.epoch
                && groups.isAtACut(b, window.period)
                && !hasGap(around)
                && lostPackets(around) == 0;
    }

    private static long lostPackets(List<Stamp> stamps) {
        return stamps.get(stamps.size() - 1).arrival.delivery().lostPackets()
                - stamps.get(0).arrival.delivery().lostPackets();
    }

    private HeaderEvidence headers(Stamp a, Stamp b, long missing) {
        boolean jumps = window.reordered ? hasGap(window.around(a, b)) : b.gap > 0;
        if (a.epoch != b.epoch) {
            return jumps || groups.lacksIdrPictureAfter(a)
                    ? HeaderEvidence.JUMP
                    : groups.isFull(a.epoch) ? HeaderEvidence.DOUBT : HeaderEvidence.SILENT;
        }
        if (b.followsMeantGap) {
            return HeaderEvidence.DOUBT;
        }
        Sps sps = b.header.sps;
        boolean counted = sps.order().type() == 0 && window.pocStep > 0;
        boolean countShowsGap = counted && advancesBy(a, b, missing + 1);
        boolean countShowsNone = counted && advancesBy(a, b, 1);
        if (jumps) {
            boolean agrees = counted ? countShowsGap : !window.reordered && b.gap == missing % sps.maxFrameNum();
            return agrees ? HeaderEvidence.CONFIRM : HeaderEvidence.JUMP;
        }
        // Some encoders count picture order by the clock, so with frame_num running on, only non-references can be
        // lost.
        if (countShowsGap && !countShowsNone && window.longestNonReferenceRun > 0 && missing <= StampWindow.REACH) {
            return HeaderEvidence.CONFIRM;
        }
        boolean wholeLaps = missing % sps.maxFrameNum() == 0 && groups.hasRoom(a.epoch, missing);
        boolean fitsNonReference =
                missing <= window.longestNonReferenceRun && (sps.order().type() != 2 || a.reference && b.reference);
        if ((!counted || countShowsGap) && (wholeLaps || fitsNonReference)) {
            return HeaderEvidence.SILENT;
        }
        int sinceIdr = b.header.frameNum == 0 ? sps.maxFrameNum() : b.header.frameNum;
        boolean mayFollowIdr = sinceIdr <= missing + (window.reordered ? 1 : 0);
        if (mayFollowIdr && groups.lacksIdrPictureAfter(a)) {
            return HeaderEvidence.JUMP;
        }
        return mayFollowIdr || counted && !countShowsGap && !countShowsNone
                ? HeaderEvidence.DOUBT
                : HeaderEvidence.DENY;
    }

    /** Whether the low bits of the order count advance as they would over so many pictures. */
    private boolean advancesBy(Stamp a, Stamp b, long pictures) {
        long mask = (1L << b.header.sps.order().log2MaxLsb()) - 1;
        return (b.header.earliestLsb() - a.header.earliestLsb() - pictures * window.pocStep & mask) == 0;
    }

    /** The first stamp's gap lies before the range. */
    private static boolean hasGap(List<Stamp> stamps) {
        for (Stamp stamp : stamps.subList(1, stamps.size())) {
            if (stamp.gap > 0) {
                return true;
            }
        }
        return false;
    }

    private boolean isEdit(Stamp b, long missing) {
        return b.header.type == SliceType.I && missing > Math.max(EDIT_SECONDS / window.period, 2.0 * groups.longest());
    }
}
