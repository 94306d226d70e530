package org.mvconceal.sequences.container;

/** Keeps the counts of a {@link Delivery} for units that come with 90 kHz time stamps, as in MPEG-TS and RTP. */
final class StampClock {
    private static final double TICKS_PER_SECOND = 90_000;

    private final int unusedBits;
    private long sample = -1;
    private long ticks;
    private int splices;
    private int splicesAtSample;
    private long lostPackets;
    private long lostInOrder;
    private int splicesInOrder;

    /** For stamps that wrap at so many bits. */
    StampClock(int bits) {
        unusedBits = Long.SIZE - bits;
    }

    void lose(long packets) {
        lostPackets += packets;
    }

    void spliceUpTo(int count) {
        splices = Math.max(splices, count);
    }

    Delivery at(long stamp, boolean cut) {
        long step = sample < 0 ? stamp : stamp - ticks << unusedBits >> unusedBits;
        if (step != 0 || sample < 0 || splices != splicesAtSample) {
            sample++;
            ticks += step;
            splicesAtSample = splices;
        }
        return new Delivery(sample, ticks / TICKS_PER_SECOND, splices, lostPackets, cut);
    }

    Delivery untimed(boolean cut) {
        return new Delivery(-1, Double.NaN, splices, lostPackets, cut);
    }

    /** Takes units in their final order, and keeps the counts from falling where joining views has moved one. */
    DeliveredUnit inOrder(DeliveredUnit unit) {
        Delivery own = unit.delivery();
        lostInOrder = Math.max(lostInOrder, own.lostPackets());
        splicesInOrder = Math.max(splicesInOrder, own.splices());
        return new DeliveredUnit(
                unit.bytes(), new Delivery(own.sample(), own.seconds(), splicesInOrder, lostInOrder, own.cut()));
    }
}
