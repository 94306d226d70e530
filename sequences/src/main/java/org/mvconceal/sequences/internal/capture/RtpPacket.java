package org.mvconceal.sequences.internal.capture;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An RTP packet (RFC 3550, 5.1).
 *
 * @param payload without padding; a view that readers must duplicate before they move its position
 * @param cut whether the capture lacks the end of the payload
 */
public record RtpPacket(int payloadType, int sequence, int timestamp, int ssrc, ByteBuffer payload, boolean cut) {
    public static final int FIXED_HEADER_BYTES = 12;
    /** The aggregation and fragmentation packets of H.264 (RFC 6184, 5.2). */
    public static final int STAP_A = 24;

    public static final int FU_A = 28;

    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    /** The length of the header that a buffer starts with, which may pass its limit; -1 if it is none, or is RTCP's. */
    public static int headerBytes(ByteBuffer bytes) {
        if (bytes.limit() < FIXED_HEADER_BYTES || (bytes.get(0) & 0xC0) != 0x80) {
            return -1;
        }
        // RTCP on the same port has its packet types where these payload types would be (RFC 5761, 4).
        int type = bytes.get(1) & 0x7F;
        if (type >= 64 && type < 96) {
            return -1;
        }
        int length = FIXED_HEADER_BYTES + 4 * (bytes.get(0) & 15);
        if ((bytes.get(0) & 0x10) != 0) {
            length += 4 + (length + 4 <= bytes.limit() ? 4 * bytes.getChar(length + 2) : 0);
        }
        return length;
    }

    /** Null if the datagram is not RTP. */
    static @Nullable RtpPacket parse(ByteBuffer datagram, boolean cut) {
        int header = headerBytes(datagram);
        if (header < 0 || (header > datagram.limit() && !cut)) {
            return null;
        }
        int start = Math.min(header, datagram.limit());
        int padding = (datagram.get(0) & 0x20) == 0 || cut ? 0 : datagram.get(datagram.limit() - 1) & 0xFF;
        ByteBuffer payload = datagram.slice(start, Math.max(0, datagram.limit() - start - padding));
        return new RtpPacket(
                datagram.get(1) & 0x7F, datagram.getChar(2), datagram.getInt(4), datagram.getInt(8), payload, cut);
    }

    /** The length of the start code that some senders leave before an H.264 payload, or 0. */
    public static int startCodeBytes(ByteBuffer payload) {
        return payload.limit() > Integer.BYTES && payload.getInt(0) == 1 ? Integer.BYTES : 0;
    }

    /** Whether the other has another sequence number, at most so far from this one's. */
    boolean isNear(RtpPacket other, int distance) {
        return sequence != other.sequence && Math.abs((short) (sequence - other.sequence)) <= distance;
    }

    /** What is needed to put it in order. */
    RtpPacket withoutPayload() {
        return new RtpPacket(payloadType, sequence, timestamp, ssrc, NOTHING, cut);
    }
}
