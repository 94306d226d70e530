package org.mvconceal.sequences.internal.capture;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts one source's packets in order, once each. A packet that fits neither the numbers nor the times so far is a
 * stray, unless the next one follows it: then the sender has restarted (after RFC 3550, A.1).
 */
final class Resequencer {
    /** How many packets late one may be. */
    static final int WINDOW = 2048;

    /** A step of the sequence number that needs no support from the time stamps. */
    private static final int SMALL_STEP = 16;

    private static final int MAX_DROPOUT = 3000;
    private static final int MINUTE = 60 * 90_000;
    private static final int COMPARED_BYTES = 64;

    private final TreeMap<Long, Held> held = new TreeMap<>();
    private final boolean keepsPayloads;
    private final Consumer<OrderedPacket> out;
    private @Nullable RtpPacket stray;
    private boolean restart;
    /** Sequence numbers and time stamps of this run, extended across their wraps. */
    private long first;

    private long highest;
    private long released = Long.MIN_VALUE;
    private int highestStamp;
    private long ticks;

    private record Held(RtpPacket packet, int fingerprint) {}

    Resequencer(boolean keepsPayloads, Consumer<OrderedPacket> out) {
        this.keepsPayloads = keepsPayloads;
        this.out = out;
    }

    void accept(RtpPacket packet) {
        RtpPacket before = stray;
        stray = null;
        if (held.isEmpty()) {
            start(packet);
        } else if (fits(packet)) {
            hold(packet);
        } else if (before != null && before.isNear(packet, SMALL_STEP)) {
            flush();
            restart = true;
            start(before);
            hold(packet);
        } else {
            stray = packet;
        }
    }

    /** Hands on all that is held. */
    void flush() {
        while (!held.isEmpty()) {
            release();
        }
    }

    private void start(RtpPacket packet) {
        first = packet.sequence();
        highest = first;
        highestStamp = packet.timestamp();
        ticks = 0;
        released = Long.MIN_VALUE;
        hold(packet);
    }

    private long numberOf(RtpPacket packet) {
        return highest + (short) (packet.sequence() - highest);
    }

    private boolean fits(RtpPacket packet) {
        long number = numberOf(packet);
        Held twin = held.get(number);
        if (twin != null || number <= released) {
            return twin != null && twin.fingerprint == fingerprint(packet);
        }
        long step = Math.abs(number - highest);
        int elapsed = packet.timestamp() - highestStamp;
        if (step <= SMALL_STEP || (step <= MAX_DROPOUT && elapsed > -MINUTE && elapsed < MINUTE)) {
            return true;
        }
        // A long outage takes about as many packets as the time that it lasted would hold.
        double expected = (double) (highest - first) * elapsed / Math.max(1, ticks);
        return number > highest && elapsed < 10 * MINUTE && step > expected / 4 && step < expected * 4;
    }

    private static int fingerprint(RtpPacket packet) {
        ByteBuffer payload = packet.payload();
        return packet.timestamp()
                + payload.slice(0, Math.min(payload.limit(), COMPARED_BYTES)).hashCode();
    }

    private void hold(RtpPacket packet) {
        long number = numberOf(packet);
        held.putIfAbsent(number, new Held(keepsPayloads ? packet : packet.withoutPayload(), fingerprint(packet)));
        // A packet of padding alone may carry any time.
        if (number > highest && (packet.payload().hasRemaining() || packet.cut())) {
            int elapsed = packet.timestamp() - highestStamp;
            ticks += elapsed;
            highestStamp = packet.timestamp();
        }
        highest = Math.max(highest, number);
        if (held.size() > WINDOW) {
            release();
        }
    }

    private void release() {
        Map.Entry<Long, Held> next = held.pollFirstEntry();
        int lost = released == Long.MIN_VALUE ? 0 : (int) (next.getKey() - released - 1);
        out.accept(new OrderedPacket(next.getValue().packet, lost, restart));
        released = next.getKey();
        restart = false;
    }
}
