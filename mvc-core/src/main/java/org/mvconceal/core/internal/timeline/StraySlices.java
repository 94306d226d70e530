package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;

/**
 * Tells a slice with a damaged header from a picture of its own: it stands alone, and arrived just where a picture
 * lacks it. Taken at its word, it would add a picture, and more for the gap that it seems to leave.
 */
final class StraySlices {
    private final List<Loner> loners = new ArrayList<>();
    private @Nullable AccessUnit latest;

    /** A unit of one slice, with the units of the slices that arrived before and after it. */
    private static final class Loner {
        final AccessUnit unit;
        final @Nullable AccessUnit before;

        @Nullable
        AccessUnit after;

        Loner(AccessUnit unit, @Nullable AccessUnit before) {
            this.unit = unit;
            this.before = before;
        }
    }

    /** Notes that a slice has just been added to this unit. */
    void added(AccessUnit unit, boolean isFirst) {
        loners.removeIf(loner -> loner.unit.equals(unit));
        for (Loner loner : loners) {
            loner.after = loner.after == null ? unit : loner.after;
        }
        if (isFirst) {
            loners.add(new Loner(unit, latest));
        }
        latest = unit;
    }

    /** Removes the strays from the open units, and returns their slices. */
    List<CodedSlice> removeFrom(List<AccessUnit> open) {
        loners.removeIf(loner -> !open.contains(loner.unit));
        List<CodedSlice> strays = new ArrayList<>();
        for (Loner loner : loners) {
            if (isStray(loner)) {
                open.remove(loner.unit);
                strays.addAll(loner.unit.allSlices());
            }
        }
        return strays;
    }

    private static boolean isStray(Loner loner) {
        SliceHeader header = loner.unit.header;
        long place = placeOf(header);
        if (loner.before != null && loner.before.equals(loner.after)) {
            return !places(loner.before).contains(place);
        }
        // At either end of a picture, a burst of losses can look the same; there the header must all but match.
        return nearlyBelongs(header, loner.before)
                        && place > places(loner.before).last()
                || nearlyBelongs(header, loner.after)
                        && place < places(loner.after).first();
    }

    private static boolean nearlyBelongs(SliceHeader header, @Nullable AccessUnit unit) {
        if (unit == null || header.sps.order().type() != 0 || places(unit).size() < 2) {
            return false;
        }
        SliceHeader other = unit.header;
        return Integer.bitCount(header.frameNum ^ other.frameNum) + Integer.bitCount(header.pocLsb ^ other.pocLsb) == 1
                && header.reference == other.reference
                && header.structure == other.structure;
    }

    private static NavigableSet<Long> places(@Nullable AccessUnit unit) {
        NavigableSet<Long> places = new TreeSet<>();
        if (unit != null) {
            unit.allSlices().forEach(slice -> places.add(placeOf(slice.header)));
        }
        return places;
    }

    private static long placeOf(SliceHeader header) {
        return (long) header.viewIndex << Integer.SIZE | header.firstMb;
    }
}
