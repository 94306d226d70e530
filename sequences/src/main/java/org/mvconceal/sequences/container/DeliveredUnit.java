package org.mvconceal.sequences.container;

import java.util.Collection;
import java.util.List;

/** A NAL unit, and how it arrived. */
@SuppressWarnings("ArrayRecordComponent") // units are never compared
record DeliveredUnit(byte[] bytes, Delivery delivery) {
    /** Adds units that arrived together. If they were cut, only the last one is. */
    static void addAll(List<byte[]> units, Delivery all, Collection<DeliveredUnit> out) {
        Delivery whole = new Delivery(all.sample(), all.seconds(), all.splices(), all.lostPackets(), false);
        for (int i = 0; i < units.size(); i++) {
            out.add(new DeliveredUnit(units.get(i), i == units.size() - 1 ? all : whole));
        }
    }
}
