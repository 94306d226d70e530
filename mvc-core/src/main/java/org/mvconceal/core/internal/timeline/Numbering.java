package org.mvconceal.core.internal.timeline;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.Limits;
import org.mvconceal.core.internal.syntax.SliceHeader;

/** Follows frame_num to find lost reference pictures and lost IDR pictures, and counts picture order. */
final class Numbering {
    /** Pictures that may be made up for each one received, so that garbage cannot multiply without end. */
    private static final int LOST_PER_RECEIVED = 10;
    /** How many pictures shorter a story with a lost IDR picture must be, to be preferred without other evidence. */
    private static final int IDR_DOUBT = 2;

    private final GapFiller next;
    private final Consumer<CodedSlice> discarded;
    private final PictureOrderCounter counter = new PictureOrderCounter();
    private @Nullable AccessUnit held;
    private @Nullable SliceHeader previous;
    private int epoch;
    private int ordinal;
    private int previousRefFrameNum;
    private int highestPoc;
    private int firstPoc;
    private int pocPerReference = 2;
    private boolean setsOnlyBeforeIdr = true;
    private long budget = Limits.LOST_RUN;

    Numbering(GapFiller next, Consumer<CodedSlice> discarded) {
        this.next = next;
        this.discarded = discarded;
    }

    void accept(AccessUnit unit) {
        if (held != null && isOutlier(held, unit)) {
            for (List<CodedSlice> view : held.slices.values()) {
                view.forEach(discarded);
            }
        } else {
            finish();
        }
        held = unit;
    }

    void finish() {
        if (held != null) {
            number(held);
            held = null;
        }
    }

    /** A picture whose frame_num leaps away while the next one carries on has a damaged header. */
    private boolean isOutlier(AccessUnit unit, AccessUnit following) {
        if (previous == null || unit.idr || following.idr || unit.header.resetsNumbering()) {
            return false;
        }
        return unit.frameNum > 1 && gap(unit.header) > 2 && gap(following.header) <= 1;
    }

    private int gap(SliceHeader header) {
        return header.frameNum - previousRefFrameNum - 1 & header.sps.maxFrameNum() - 1;
    }

    private void number(AccessUnit unit) {
        SliceHeader header = unit.header;
        budget = Math.min(budget + LOST_PER_RECEIVED, 10L * Limits.LOST_RUN);
        if (unit.idr) {
            startEpoch();
        } else if (previous == null || !previous.sps.sameSize(header.sps)) {
            if (header.frameNum == 1) {
                loseIdr(header);
            } else {
                splice(header);
            }
        } else {
            bridge(header, header.sequenceSetsSeen > previous.sequenceSetsSeen);
        }
        pass(unit);
        previous = header;
    }

    /** Accounts for whatever lies between the last reference picture and this header. */
    private void bridge(SliceHeader header, boolean afterSets) {
        if (gap(header) == 0) {
            setsOnlyBeforeIdr &= !afterSets;
            return;
        }
        boolean idrLost = suggestsLostIdr(header, afterSets);
        int lost = idrLost ? header.frameNum : gap(header);
        if (lost > Math.min(budget, Limits.LOST_RUN)) {
            splice(header);
            return;
        }
        budget -= lost;
        if (idrLost) {
            loseIdr(header);
        }
        if (gap(header) > 0) {
            counter.expect(PictureOrderCounter.nearest(header, highestPoc + gap(header) * pocPerReference));
        }
        while (gap(header) > 0) {
            AccessUnit unit = AccessUnit.lost(header, previousRefFrameNum + 1 & header.sps.maxFrameNum() - 1, true);
            unit.exists = !header.sps.gapsAllowed() || header.sps.order().type() == 0;
            pass(unit);
        }
    }

    /** frame_num fell: it wrapped around over lost pictures, or a lost IDR picture reset it. */
    private boolean suggestsLostIdr(SliceHeader header, boolean afterSets) {
        if (header.frameNum == 0 || header.frameNum > previousRefFrameNum) {
            return false;
        }
        if (afterSets && setsOnlyBeforeIdr) {
            return true;
        }
        int asGap = gap(header) + surprise(header, highestPoc + (gap(header) + 1) * pocPerReference);
        return header.frameNum + surprise(header, header.frameNum * pocPerReference) + IDR_DOUBT < asGap;
    }

    /** How far the header's order count lies from an expected one, weighed against a number of lost pictures. */
    private int surprise(SliceHeader header, int expected) {
        boolean coded = header.sps.order().type() == 0;
        return coded ? 2 * Math.abs(PictureOrderCounter.nearest(header, expected) - expected) / pocPerReference : 0;
    }

    private void loseIdr(SliceHeader near) {
        startEpoch();
        AccessUnit unit = AccessUnit.lost(near, 0, true);
        unit.idr = true;
        unit.setPoc(0);
        pass(unit);
    }

    /** Carries on from a header that has no known relation to what came before. */
    private void splice(SliceHeader header) {
        startEpoch();
        counter.expect(header.pocLsb);
    }

    private void startEpoch() {
        epoch++;
        ordinal = 0;
        counter.reset();
    }

    private void pass(AccessUnit unit) {
        counter.count(unit);
        boolean resets = !unit.isLost() && unit.header.resetsNumbering();
        if (resets) {
            epoch++;
            ordinal = 0;
        }
        unit.epoch = epoch;
        unit.ordinal = ordinal;
        if (ordinal == 0) {
            firstPoc = unit.poc;
            highestPoc = unit.poc;
        } else if (unit.pocKnown && unit.poc > highestPoc) {
            highestPoc = unit.poc;
            pocPerReference = Math.max(1, Math.min(1 << 12, (highestPoc - firstPoc) / ordinal));
        }
        previousRefFrameNum = resets ? 0 : unit.reference ? unit.frameNum : unit.frameNum - 1;
        ordinal += unit.reference ? 1 : 0;
        next.accept(unit);
    }
}
