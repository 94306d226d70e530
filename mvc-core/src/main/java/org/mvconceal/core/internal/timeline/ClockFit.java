package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.Limits;

/** Holds the display order to the container's clock: between two ticks lie as many pictures as the clock says. */
final class ClockFit {
    /** The last picture on screen that had a tick, and how many have followed it. */
    private @Nullable Tick anchor;

    private long since;

    /** How many pictures must still be made up before this one, the next on screen. */
    int missingBefore(AccessUnit unit) {
        // A damaged stamp puts a tick out of order, with no gap to show for it. An IDR picture settles its whole group.
        int most = unit.tick == null ? 0 : unit.idr ? Limits.LOST_RUN : unit.tick.missingNear();
        return (int) Math.max(0, Math.min(most, room(unit.tick)));
    }

    /**
     * Whether the clock has no room for the next picture on screen, which was only inferred. Non-reference pictures
     * give way first.
     *
     * @param waiting the pictures in display order from that one on
     * @param following the picture after those, if it is known
     */
    boolean isSurplus(List<AccessUnit> waiting, @Nullable AccessUnit following) {
        AccessUnit unit = waiting.get(0);
        if (!unit.isLost() || anchor == null) {
            return false;
        }
        if (unit.tick != null) {
            Tick after = waiting.size() > 1 ? waiting.get(1).tick : null;
            return Tick.areComparable(unit.tick, after) && Tick.between(unit.tick, after) <= 0;
        }
        int contenders = 0;
        Tick next = following == null ? null : following.tick;
        for (AccessUnit other : waiting) {
            if (other.tick != null) {
                next = other.tick;
                break;
            }
            contenders += !unit.reference || other.reference || !other.isLost() ? 1 : 0;
        }
        return Tick.areComparable(anchor, next) && contenders > room(next);
    }

    void placed(AccessUnit unit) {
        since = unit.tick == null ? since + 1 : 0;
        anchor = unit.tick == null ? anchor : unit.tick;
    }

    private long room(@Nullable Tick next) {
        return Tick.areComparable(anchor, next) ? Tick.between(anchor, next) - 1 - since : 0;
    }
}
