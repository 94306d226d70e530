package org.mvconceal.sequences.internal.capture;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of IP packets. As in a receiver, a packet that lacks one is lost whole. */
final class IpFragments {
    private static final int MAX_PACKET_BYTES = 1 << 16;
    private static final int MAX_PARTS = 256;
    private static final int MAX_UNFINISHED = 256;
    /** A packet is given up after so many fragments of others, long before its identification can recur. */
    private static final int PATIENCE = 4096;

    private final Map<DatagramKey, Unfinished> unfinished = new LinkedHashMap<>();
    private long fragments;

    private record DatagramKey(ByteBuffer addresses, int identification) {}

    private static final class Unfinished {
        final TreeMap<Integer, byte[]> parts = new TreeMap<>();
        final long born;
        int bytes;
        int length = -1;

        Unfinished(long born) {
            this.born = born;
        }
    }

    /** Returns the payload of the whole packet when this fragment completes it. */
    @Nullable
    ByteBuffer add(ByteBuffer addresses, int identification, int offset, boolean more, ByteBuffer data) {
        fragments++;
        for (Iterator<Unfinished> oldest = unfinished.values().iterator(); oldest.hasNext(); oldest.remove()) {
            if (oldest.next().born > fragments - PATIENCE && unfinished.size() < MAX_UNFINISHED) {
                break;
            }
        }
        DatagramKey key = new DatagramKey(addresses, identification);
        Unfinished packet = unfinished.computeIfAbsent(key, unused -> new Unfinished(fragments));
        byte[] part = new byte[data.remaining()];
        if (packet.bytes + part.length > MAX_PACKET_BYTES
                || packet.parts.size() == MAX_PARTS
                || packet.parts.putIfAbsent(offset, part) != null) {
            return null;
        }
        data.get(part);
        packet.bytes += part.length;
        packet.length = more ? packet.length : offset + part.length;
        if (packet.bytes != packet.length) {
            return null;
        }
        unfinished.remove(key);
        ByteBuffer whole = ByteBuffer.allocate(packet.length);
        for (Map.Entry<Integer, byte[]> entry : packet.parts.entrySet()) {
            if (entry.getKey() != whole.position()) {
                return null;
            }
            whole.put(entry.getValue());
        }
        return whole.flip();
    }
}
