package org.mvconceal.sequences.container;

/**
 * What a container says of one NAL unit. The counts run from the start of the file.
 *
 * @param sample the same for the units of one sample, block or time stamp, and rising; -1 where nothing groups units
 * @param seconds the presentation time, running on across wraps of the clock; NaN where the container gives none
 * @param splices the breaks in time that the container has declared so far
 * @param lostPackets the packets that sequence numbers or continuity counters have shown to be missing before the unit
 * @param cut whether the unit ends where a packet is missing, so that its bytes are right but may not be all
 */
public record Delivery(long sample, double seconds, int splices, long lostPackets, boolean cut) {
    /** All that a bare byte stream says. */
    public static final Delivery UNKNOWN = new Delivery(-1, Double.NaN, 0, 0, false);
}
