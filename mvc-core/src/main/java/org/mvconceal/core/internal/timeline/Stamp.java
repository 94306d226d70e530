package org.mvconceal.core.internal.timeline;

import org.mvconceal.core.internal.syntax.SliceHeader;

/** What the {@link ContainerClock} keeps of a received access unit. */
final class Stamp {
    /** The position in decoding order. */
    final long position;

    /** Counts the resets of picture order that arrived. */
    final int epoch;

    final SliceHeader header;
    final Arrival arrival;
    final double seconds;
    final double secondsBetweenFields;
    final boolean reference;
    final boolean idr;

    /** The gap in frame_num before it, unless the encoder meant that. */
    final int gap;

    final boolean followsMeantGap;

    /** Stamps of one run are on one clock, so that they can be sorted. */
    int run;

    int segment;
    long index;

    /** The pictures that are missing just before it on screen, and the ones that its time stamp leaves room for. */
    int missing;

    long room;

    Stamp(AccessUnit unit, long position, int epoch) {
        this.position = position;
        this.epoch = epoch;
        header = unit.header;
        arrival = unit.arrival();
        seconds = unit.seconds();
        secondsBetweenFields = unit.secondsBetweenFields;
        reference = unit.reference;
        idr = unit.idr;
        gap = unit.gapIsMeant ? 0 : unit.gap;
        followsMeantGap = unit.gapIsMeant;
    }
}
