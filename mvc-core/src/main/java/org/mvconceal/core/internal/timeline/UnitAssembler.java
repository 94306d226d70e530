package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;

/**
 * Groups slices into access units of a frame or of one field (7.4.1.2.4), putting up with slices that are missing,
 * repeated or a little late.
 */
final class UnitAssembler {
    /** How many units stay open for late slices. */
    private static final int OPEN_UNITS = 5;

    private static final double SAME_INSTANT_SECONDS = 0.001;

    private final Consumer<AccessUnit> next;
    private final Consumer<CodedSlice> discarded;
    private final List<AccessUnit> open = new ArrayList<>();
    private final StraySlices strays = new StraySlices();

    UnitAssembler(Consumer<AccessUnit> next, Consumer<CodedSlice> discarded) {
        this.next = next;
        this.discarded = discarded;
    }

    void accept(CodedSlice slice) {
        SliceHeader header = slice.header;
        for (int i = open.size() - 1; i >= 0; i--) {
            AccessUnit unit = open.get(i);
            // Some senders stamp each slice as it leaves, so the picture at hand may go on at another time.
            boolean goesOn = i == open.size() - 1
                    && slice.arrival.delivery().lostPackets()
                            == unit.arrival().delivery().lostPackets();
            if (!goesOn && isAtAnotherTime(unit, slice)) {
                continue;
            }
            if (isSameInstant(unit, header)) {
                CodedSlice twin = twin(unit, header);
                if (twin == null) {
                    add(unit, slice);
                    return;
                }
                if (isDuplicate(unit, twin, slice)) {
                    discarded.accept(slice);
                    return;
                }
                break;
            }
            // Numbers repeat after a reset, so look behind one only for a slice that cannot be the next picture's.
            boolean reset = unit.idr || unit.header.resetsNumbering();
            if (reset && header.frameNum <= open.size() - i + 1 || header.idr && i < open.size() - 1) {
                break;
            }
        }
        strays.removeFrom(open).forEach(discarded);
        AccessUnit unit = new AccessUnit(header);
        add(unit, slice);
        // Containers with time stamps keep the order, and packet captures have been sorted.
        open.add(slice.arrival.isTimed() ? open.size() : position(header), unit);
        if (open.size() > OPEN_UNITS) {
            next.accept(open.remove(0));
        }
    }

    void finish() {
        strays.removeFrom(open).forEach(discarded);
        for (AccessUnit unit : open) {
            next.accept(unit);
        }
        open.clear();
    }

    private void add(AccessUnit unit, CodedSlice slice) {
        strays.added(unit, unit.isLost());
        List<CodedSlice> view = unit.slices.get(slice.header.viewIndex);
        if (view == null) {
            view = new ArrayList<>();
            unit.slices.put(slice.header.viewIndex, view);
        }
        view.add(slice);
        unit.reference |= slice.header.reference;
    }

    /** Numbers come round again after a long burst, and time stamps do not. */
    private static boolean isAtAnotherTime(AccessUnit unit, CodedSlice slice) {
        return Math.abs(unit.arrival().delivery().seconds()
                        - slice.arrival.delivery().seconds())
                > SAME_INSTANT_SECONDS;
    }

    /** In a still scene the same bytes come again: in IDR pictures, and after a loss in any other. */
    private static boolean isDuplicate(AccessUnit unit, CodedSlice twin, CodedSlice slice) {
        SliceHeader header = slice.header;
        boolean again = header.resetsNumbering()
                || isAtAnotherTime(unit, slice)
                || header.idr
                        && (slice.arrival.isApartFrom(twin.arrival)
                                || header.sequenceSetsSeen > twin.header.sequenceSetsSeen);
        return !again && Arrays.equals(twin.nal.bytes(), slice.nal.bytes());
    }

    private static boolean isSameInstant(AccessUnit unit, SliceHeader b) {
        List<CodedSlice> view = unit.slices.get(b.viewIndex);
        SliceHeader a = view == null ? unit.header : view.get(0).header;
        if (a.structure != b.structure) {
            return false;
        }
        int lsbBits = Math.min(a.sps.order().log2MaxLsb(), b.sps.order().log2MaxLsb());
        int frameNums = Math.min(a.sps.maxFrameNum(), b.sps.maxFrameNum());
        boolean sameOrder = ((a.pocLsb ^ b.pocLsb) & (1 << lsbBits) - 1) == 0 && a.deltaPocTop == b.deltaPocTop;
        boolean sameNumber = (a.frameNum - b.frameNum) % frameNums == 0 && a.idr == b.idr;
        if (view == null) {
            // Where the order count is coded it decides, for a view that follows in view order.
            return lsbBits > 0
                    ? sameOrder && (sameNumber || b.viewIndex > unit.slices.lastKey() && !a.idr && !b.idr && near(a, b))
                    : sameOrder && sameNumber && a.reference == b.reference;
        }
        return sameOrder
                && sameNumber
                && a.reference == b.reference
                && a.idrPicId == b.idrPicId
                && a.deltaPocBottom == b.deltaPocBottom
                && a.sps.sameSize(b.sps)
                && a.mbaff() == b.mbaff();
    }

    private static boolean near(SliceHeader a, SliceHeader b) {
        return Math.abs(a.frameNum - b.frameNum) <= 1;
    }

    /** The unit's slice that starts where this one does. */
    private static @Nullable CodedSlice twin(AccessUnit unit, SliceHeader header) {
        for (CodedSlice other : unit.slices.getOrDefault(header.viewIndex, List.of())) {
            if (other.header.firstMb == header.firstMb && other.header.redundantCount == header.redundantCount) {
                return other;
            }
        }
        return null;
    }

    /** The end, unless the picture was overtaken and fits between two that came before it. */
    private int position(SliceHeader header) {
        int mask = header.sps.maxFrameNum() - 1;
        for (int i = open.size() - 1; i > 0 && !header.idr && !open.get(i).idr; i--) {
            int ahead = open.get(i).frameNum - header.frameNum & mask;
            AccessUnit before = open.get(i - 1);
            if (ahead == 0
                    || ahead > OPEN_UNITS
                    || before.header.resetsNumbering()
                    || open.get(i).header.resetsNumbering()) {
                break;
            }
            boolean follows = (before.frameNum + (before.reference ? 1 : 0) & mask) == header.frameNum;
            if (follows && before.header.sequenceSetsSeen == header.sequenceSetsSeen) {
                return i;
            }
        }
        return open.size();
    }
}
