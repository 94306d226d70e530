package org.mvconceal.core.internal.timeline;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.Limits;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/** Fills the gaps in frame_num with lost reference pictures and lost IDR pictures. */
final class Numbering {
    /** How many pictures shorter a story with a lost IDR picture must be, to be preferred without other evidence. */
    private static final int IDR_DOUBT = 2;

    /** No buffer keeps more frames of an intended gap than this. */
    private static final int MOST_REFERENCES = 16;

    private final Epochs epochs;
    private final Guesses guesses;
    private final LossBudget budget;

    private @Nullable AccessUnit previous;

    /** How far from the count of the next reference picture a picture has lain when nothing was lost. */
    private int spread;

    private long highestTick;
    private boolean hasNonReference;
    private boolean setsOnlyBeforeIdr = true;

    Numbering(GapFiller next, Guesses guesses, LossBudget budget) {
        epochs = new Epochs(next);
        this.guesses = guesses;
        this.budget = budget;
    }

    void accept(AccessUnit unit) {
        budget.received();
        AccessUnit before = previous;
        if (unit.idr) {
            epochs.start();
        } else if (before == null || !before.header.sps.sameSize(unit.header.sps)) {
            if (unit.followsLostIdr) {
                loseIdr(unit, null, 1);
            } else {
                guesses.add(Guess.LATE_START, unit.header.type == SliceType.I ? 0 : 1);
                splice(unit);
            }
        } else {
            bridge(before, unit);
        }
        epochs.pass(unit);
        Tick tick = unit.tick;
        if (tick != null) {
            highestTick = before != null && Tick.between(before.tick, unit.tick) != 0
                    ? Math.max(highestTick, tick.index())
                    : tick.index();
        }
        hasNonReference |= !unit.reference;
        previous = unit;
    }

    /** Accounts for whatever lies between two pictures that arrived in a row. */
    private void bridge(AccessUnit before, AccessUnit unit) {
        boolean afterSets = unit.header.sequenceSetsSeen > before.header.sequenceSetsSeen;
        boolean setsShowIdr = afterSets && setsOnlyBeforeIdr && unit.gap > 0;
        Tick tick = unit.tick;
        if (unit.gap == 0) {
            setsOnlyBeforeIdr &= !afterSets;
        }
        if (tick != null
                && Tick.between(before.tick, unit.tick) != 0
                && !(unit.gapIsMeant && tick.missingNear() == 0)
                && bridgeByClock(before, unit, tick, setsShowIdr)) {
            return;
        }
        boolean joined = unit.header.type == SliceType.I && !unit.isOfOneStreamWith(before);
        if (unit.gap == 0) {
            spread = Math.max(spread, pocError(unit.header, epochs.pocAfter(1)));
        } else if (unit.gapIsMeant && !(setsShowIdr && hasFallen(before, unit))) {
            skip(unit);
        } else if (!setsShowIdr && orderDeniesGap(unit)) {
            guesses.add(Guess.NUMBERING_QUIRK, 1);
        } else if (joined || tick != null && tick.spliced()) {
            spliceUnannounced(unit);
        } else if (!setsShowIdr && stalls(before, unit)) {
            guesses.add(Guess.NUMBERING_QUIRK, 1);
        } else if (hasFallen(before, unit) && (setsShowIdr || suggestsLostIdr(unit))) {
            loseIdr(unit, null, unit.frameNum);
        } else {
            bridgeByHeaders(unit);
        }
    }

    private void bridgeByHeaders(AccessUnit unit) {
        int advance = unit.gap * epochs.pocPerReference();
        int expected = epochs.pocAfter(unit.gap);
        if (unit.gap > MOST_REFERENCES && pocError(unit.header, expected) > advance / 2 + spread) {
            spliceUnannounced(unit);
        } else if (unit.gapMayBeMeant && unit.gap > Limits.LOST_RUN) {
            skip(unit);
        } else {
            // The next reference picture counts on from the lost one, which is shown after the B pictures before it.
            int poc = PictureOrderCounter.nearest(unit.header, expected);
            epochs.expect(unit.reference ? poc : Math.max(poc, expected));
            lose(unit, unit.gap);
        }
    }

    /** The clock says how many pictures are missing, and the headers whether an IDR picture was among them. */
    private boolean bridgeByClock(AccessUnit before, AccessUnit unit, Tick tick, boolean setsShowIdr) {
        SliceHeader header = unit.header;
        long elapsed = Tick.between(before.tick, unit.tick);
        long room = tick.index() - highestTick - 1;
        if (header.sps.order().type() != 0) {
            int numbers = header.sps.maxFrameNum();
            int sinceIdr = unit.frameNum == 0 ? numbers : unit.frameNum;
            boolean runsOn = elapsed > 0 && (elapsed - 1) % numbers == unit.gap;
            // The room before a picture may also be for B pictures that are still to come.
            if (sinceIdr <= Math.min(room, tick.missingNear())
                    && (setsShowIdr || !runsOn && (unit.gap > room || !hasNonReference))) {
                loseIdr(unit, tick.back(sinceIdr), sinceIdr);
            } else if (runsOn) {
                lose(unit, (int) elapsed - 1);
            } else {
                return false;
            }
            return true;
        }
        if (tick.pocStep() == 0) {
            return false;
        }
        int expected = (int) (before.poc + elapsed * tick.pocStep());
        boolean runsOn = pocError(header, expected) == 0;
        int sinceIdr = header.earliestLsb() / tick.pocStep();
        boolean mayFollowIdr =
                unit.frameNum > 0 && unit.frameNum <= tick.missingNear() && sinceIdr > 0 && sinceIdr <= room;
        if (mayFollowIdr && (setsShowIdr || !runsOn || unit.gap > tick.missingNear())) {
            loseIdr(unit, tick.back(sinceIdr), unit.frameNum);
            epochs.expect(header.earliestLsb());
        } else if (runsOn && unit.gap <= tick.missingNear()) {
            spread = Math.max(spread, unit.gap == 0 ? Math.abs(expected - epochs.pocAfter(1)) : 0);
            epochs.expect(expected);
            lose(unit, unit.gap);
        } else {
            return false;
        }
        return true;
    }

    /** Whether the order count carries on as if nothing were missing, and far from where the gap would put it. */
    private boolean orderDeniesGap(AccessUnit unit) {
        SliceHeader header = unit.header;
        boolean telling = spread == 0 ? epochs.references() > 2 : unit.gap > 2;
        return header.sps.order().type() == 0
                && telling
                && header.type != SliceType.B
                && PictureOrderCounter.nearest(header, epochs.pocAfter(0)) > epochs.pocAfter(0)
                && pocError(header, epochs.pocAfter(1)) <= spread
                && pocError(header, epochs.pocAfter(1 + unit.gap)) > 2 * spread;
    }

    /** A number that comes twice is likelier than a burst of just the length that would bring it round again. */
    private static boolean stalls(AccessUnit before, AccessUnit unit) {
        return unit.frameNum == before.frameNumAfter()
                && unit.frameNum > IDR_DOUBT
                && unit.header.sps.order().type() != 0;
    }

    /** frame_num wrapped around over lost pictures, or a lost IDR picture reset it. */
    private static boolean hasFallen(AccessUnit before, AccessUnit unit) {
        return unit.frameNum > 0 && unit.frameNum < before.frameNumAfter() + (before.reference ? 1 : 0);
    }

    private boolean suggestsLostIdr(AccessUnit unit) {
        int asGap = unit.gap + surprise(unit.header, epochs.pocAfter(unit.gap + 1));
        return unit.frameNum + surprise(unit.header, unit.frameNum * epochs.pocPerReference()) + IDR_DOUBT < asGap;
    }

    /** How far the header's order count lies from an expected one, weighed against a number of lost pictures. */
    private int surprise(SliceHeader header, int expected) {
        return 2 * pocError(header, expected) / epochs.pocPerReference();
    }

    /** Zero where no count is coded. */
    private static int pocError(SliceHeader header, int expected) {
        return Math.abs(PictureOrderCounter.advance(header, expected));
    }

    /** An IDR picture and the reference pictures after it, so many in all, were lost before this unit. */
    private void loseIdr(AccessUnit unit, @Nullable Tick tick, int count) {
        if (!afford(unit, count)) {
            return;
        }
        epochs.start();
        AccessUnit idr = AccessUnit.lost(unit.header, 0, true);
        idr.idr = true;
        idr.tick = tick;
        idr.setPoc(0);
        epochs.pass(idr);
        if (count > 1) {
            epochs.expect(PictureOrderCounter.nearest(unit.header, (count - 1) * epochs.pocPerReference()));
        }
        passLost(unit, 1, count - 1, false);
    }

    private void lose(AccessUnit unit, int count) {
        if (afford(unit, count)) {
            passLost(
                    unit,
                    unit.firstSkipped,
                    count,
                    unit.gapMayBeMeant && (unit.tick == null || unit.tick.missingNear() == 0));
        }
    }

    private void passLost(AccessUnit after, int first, int count, boolean mayBeMeant) {
        for (int i = 0; i < count; i++) {
            AccessUnit unit = AccessUnit.lost(after.header, first + i & after.header.sps.maxFrameNum() - 1, true);
            unit.gapMayBeMeant = mayBeMeant;
            epochs.pass(unit);
        }
    }

    /** Passes on the frames of an intended gap, which only fill the buffer (8.2.5.2). */
    private void skip(AccessUnit after) {
        for (int i = Math.max(0, after.gap - MOST_REFERENCES); i < after.gap; i++) {
            int frameNum = after.firstSkipped + i & after.header.sps.maxFrameNum() - 1;
            AccessUnit unit = AccessUnit.lost(after.header, frameNum, true);
            unit.exists = false;
            epochs.pass(unit);
        }
    }

    /** Says whether so many lost pictures may be made up; if not, the unit starts anew. */
    private boolean afford(AccessUnit unit, int count) {
        // The clock is a witness too, and a better one than any number of pictures.
        boolean timed = unit.tick != null && unit.tick.missingNear() >= count;
        if (budget.spend(count, unit.followers + (timed ? LossBudget.CLOCK_WITNESSES : 0))) {
            return true;
        }
        spliceUnannounced(unit);
        return false;
    }

    private void spliceUnannounced(AccessUnit unit) {
        guesses.add(Guess.SPLICE, 1);
        splice(unit);
    }

    /** Carries on from a picture that has no known relation to what came before. */
    private void splice(AccessUnit unit) {
        epochs.start();
        unit.spliced = true;
        epochs.expect(unit.header.earliestLsb());
    }
}
