package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/**
 * Measures the gap in frame_num before each picture, and weighs it against the pictures that follow. A number that they
 * contradict is mended, or its picture dropped, so that a bit error does not pass for hundreds of lost pictures.
 */
final class FrameNumCheck {
    /** The units read ahead, and so the longest run of misplaced pictures that is recognised. */
    private static final int WINDOW = 24;

    /** A longer gap is believed only if the next picture carries on from it. */
    private static final int UNCONFIRMED_GAP = 16;

    /** How many pictures may be lost beside a damaged one. */
    private static final int LOST_BESIDE = 2;

    /** The order counts of the first few pictures after an IDR picture. */
    private static final int FIRST_COUNTS = 8;

    private record Waiting(AccessUnit unit, NumberingHabits habits) {}

    private final Consumer<AccessUnit> next;
    private final Consumer<CodedSlice> discarded;
    private final Guesses guesses;

    private final List<Waiting> ahead = new ArrayList<>();
    private NumberingHabits habits = new NumberingHabits();
    private @Nullable AccessUnit previous;

    private final Pace pace = new Pace();

    FrameNumCheck(Consumer<AccessUnit> next, Consumer<CodedSlice> discarded, Guesses guesses) {
        this.next = next;
        this.discarded = discarded;
        this.guesses = guesses;
    }

    void accept(AccessUnit unit) {
        AccessUnit before = ahead.isEmpty() ? null : unit(ahead.size() - 1);
        if (before != null && !before.isOfOneStreamWith(unit)) {
            habits = new NumberingHabits();
        } else if (before != null && !unit.idr) {
            habits.note(before, unit);
        }
        ahead.add(new Waiting(unit, habits));
        if (ahead.size() > WINDOW) {
            release();
        }
    }

    void finish() {
        while (!ahead.isEmpty()) {
            release();
        }
    }

    private AccessUnit unit(int index) {
        return ahead.get(index).unit();
    }

    private void release() {
        AccessUnit before = previous;
        AccessUnit unit = unit(0);
        if (before != null && !unit.idr && before.header.sps.sameSize(unit.header.sps)) {
            boolean garbage = gap(before, unit) > LOST_BESIDE && SliceEvidence.isGarbage(unit);
            if (garbage || gap(before, unit) > 0 && isContradicted(before)) {
                guesses.add(Guess.DAMAGED_FRAME_NUM, 1);
                if (garbage || !renumber(before, unit)) {
                    ahead.remove(0);
                    unit.allSlices().forEach(discarded);
                    return;
                }
            }
            measure(before, unit);
        } else {
            unit.followsLostIdr = !unit.idr && unit.frameNum == 1 && needsPictureZero();
        }
        ahead.remove(0);
        previous = unit;
        next.accept(unit);
    }

    /** Whether a stream's first pictures lack just the one at order count zero, rather than start somewhere later. */
    private boolean needsPictureZero() {
        SliceHeader first = unit(0).header;
        int lowest = first.earliestLsb();
        for (int i = 1; i < ahead.size() && unit(i).header.type == SliceType.B; i++) {
            lowest = Math.min(lowest, PictureOrderCounter.nearest(unit(i).header, first.earliestLsb()));
        }
        return (first.type != SliceType.I || lowest < first.earliestLsb()) && lowest >= 0 && lowest <= FIRST_COUNTS;
    }

    private int step(AccessUnit before, boolean reference) {
        return ahead.get(0).habits().step(before.reference, reference);
    }

    /** How many numbers lie unused between two pictures. */
    private int gap(AccessUnit before, AccessUnit unit) {
        int mask = unit.header.sps.maxFrameNum() - 1;
        boolean repeats = !unit.reference && unit.frameNum == before.frameNumAfter();
        return repeats ? 0 : unit.frameNum - before.frameNumAfter() - step(before, unit.reference) & mask;
    }

    private void measure(AccessUnit before, AccessUnit unit) {
        SliceHeader header = unit.header;
        int mask = header.sps.maxFrameNum() - 1;
        unit.gap = gap(before, unit);
        unit.followers = unit.gap == 0 ? 0 : followers();
        unit.firstSkipped = before.frameNumAfter() + step(before, true) & mask;
        unit.gapMayBeMeant = unit.gap > 0 && header.sps.gapsAllowed() && !isPredictedFrom(unit);
        // B pictures leave the frames of a gap out of their lists, so there only a hole in picture order can tell.
        unit.gapIsMeant = unit.gapMayBeMeant
                && !(header.sps.order().type() == 0 && ahead.get(0).habits().hasBPictures());
        if (unit.gap == 0) {
            int step = unit.frameNum - before.frameNumAfter() & mask;
            guesses.add(Guess.NUMBERING_QUIRK, step == NumberingHabits.standardStep(before.reference) ? 0 : 1);
            pace.note(before, unit);
        }
    }

    /** Whether the first picture that waits, or one after it, predicts from a frame of the gap before it. */
    private boolean isPredictedFrom(AccessUnit first) {
        int mask = first.header.sps.maxFrameNum() - 1;
        for (int i = 0;
                i < ahead.size()
                        && !unit(i).idr
                        && (i == 0 || !unit(i - 1).header.resetsNumbering());
                i++) {
            int since = unit(i).frameNum - first.frameNum & mask;
            if (since + first.gap <= mask && SliceEvidence.predictsFrom(unit(i), since + 1, since + first.gap)) {
                return true;
            }
        }
        return false;
    }

    /** How many of the pictures after the first one that waits carry on from it, with no more than short gaps. */
    private int followers() {
        int count = 0;
        while (count + 1 < ahead.size()
                && (unit(count + 1).idr || gap(unit(count), unit(count + 1)) <= UNCONFIRMED_GAP)
                && unit(count + 1).isOfOneStreamWith(unit(0))) {
            count++;
        }
        return count;
    }

    /** Whether the pictures after the first one that waits deny its frame_num. */
    private boolean isContradicted(AccessUnit before) {
        AccessUnit first = unit(0);
        int numbers = first.header.sps.maxFrameNum();
        int references = 0;
        int through = gap(before, first);
        // The longest burst that the numbers claim, with an IDR picture in it wherever that makes it shorter.
        int claimed = leastLost(before, first);
        // In a short cycle of numbers, two real bursts could pass for a longer run that is out of place.
        for (int i = 1; i < ahead.size() && 8 * i <= numbers; i++) {
            AccessUnit later = unit(i);
            if (later.idr || unit(i - 1).header.resetsNumbering() || !later.isOfOneStreamWith(before)) {
                break;
            }
            references += unit(i - 1).reference ? 1 : 0;
            int jump = gap(unit(i - 1), later);
            int direct = gap(before, later);
            through += jump;
            claimed = Math.max(claimed, leastLost(unit(i - 1), later));
            // By way of these pictures the numbers go a whole lap further than they do without them.
            if (jump > 0 && through + references > direct && direct <= references + LOST_BESIDE) {
                if (claimed > UNCONFIRMED_GAP
                        ? pace.areClose(before, later, i + 1 + LOST_BESIDE)
                        : i == 1 && direct == references && looksLikeABitError(before, first, later)) {
                    return true;
                }
            }
        }
        return isUnconfirmed(before, first);
    }

    private int leastLost(AccessUnit before, AccessUnit unit) {
        return unit.frameNum == 0 ? gap(before, unit) : Math.min(gap(before, unit), unit.frameNum);
    }

    /** Where a short burst would explain the numbers too, everything else must fit a single inverted bit. */
    private boolean looksLikeABitError(AccessUnit before, AccessUnit unit, AccessUnit after) {
        if (Integer.bitCount(unit.frameNum ^ expected(before, unit)) != 1
                || unit.allSlices().size() > 1
                || after.header.sequenceSetsSeen != before.header.sequenceSetsSeen) {
            return false;
        }
        return pace.isKeptBy(before, unit, after);
    }

    private int expected(AccessUnit before, AccessUnit unit) {
        return before.frameNumAfter() + step(before, unit.reference) & unit.header.sps.maxFrameNum() - 1;
    }

    private boolean isUnconfirmed(AccessUnit before, AccessUnit unit) {
        if (leastLost(before, unit) <= UNCONFIRMED_GAP
                || unit.header.sps.gapsAllowed()
                || !unit.isOfOneStreamWith(before)) {
            return false;
        }
        if (pace.clockShowsMoreThan(UNCONFIRMED_GAP, before, unit)) {
            return false;
        }
        for (int i = 1; i < Math.min(ahead.size(), 3) && !unit(i).idr; i++) {
            if (gap(unit, unit(i)) <= 4 * UNCONFIRMED_GAP) {
                return false;
            }
        }
        return true;
    }

    /** Gives a picture the number that it should have had, unless the rest of its header is out of place too. */
    private boolean renumber(AccessUnit before, AccessUnit unit) {
        int coded = unit.frameNum;
        unit.frameNum = expected(before, unit);
        AccessUnit after = ahead.size() > 1 && !unit(1).idr ? unit(1) : null;
        boolean taken = after != null && unit.reference && gap(before, after) == 0;
        boolean followed = after != null
                && (after.frameNum - coded & unit.header.sps.maxFrameNum() - 1) <= 1
                && gap(unit, after) > 0;
        unit.renumbered =
                !taken && !followed && pace.countsAreWithin(2, before, unit) && !unit.header.resetsNumbering();
        return unit.renumbered;
    }
}
