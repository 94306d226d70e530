package org.mvconceal.sequences.internal.capture;

import java.nio.ByteBuffer;
import java.util.BitSet;

/** Judges what one payload type carries, by the formats whose headers nearly all its packets have. */
final class PayloadCensus {
    private static final int LAST_AUDIO_TYPE = 23;
    private static final int LAST_STATIC_TYPE = 34;
    private static final int TRANSPORT_STREAM_TYPE = 33;
    private static final int TRANSPORT_PACKET_BYTES = 188;
    /** Sets of NAL unit types, a bit each. */
    private static final int SLICES = 0b11111 << 1 | 0b111 << 19;

    private static final int UNITS = SLICES | 0x3FF << 6 | 3 << 30;
    private static final int INTERLEAVING = 0b111 << 25 | 1 << 29;
    private static final int SPS = 7;
    private static final double NEARLY_ALL = 0.9;
    /** Telephone events and the like are never longer. */
    private static final int SIGNAL_BYTES = 4;
    /** Room for a delimiter before the parameter sets. */
    private static final int LEADING_BYTES = 32;

    private final int payloadType;
    private final BitSet firstBytes = new BitSet();
    private long packets;
    private long h264;
    private long slices;
    private long interleaved;
    private long hevc;
    private long retransmitted;
    private long transport;
    private long firstByteChanges;
    private long wordRepeats;
    /** The first two bytes of the last payload. */
    private int lastWord = -1;

    private int longest;
    private boolean hasSequenceSet;

    PayloadCensus(int payloadType) {
        this.payloadType = payloadType;
    }

    static boolean isTransportStream(ByteBuffer payload, boolean cut) {
        int length = payload.limit();
        return length > 0
                && payload.get(0) == 0x47
                && (cut
                        || (length % TRANSPORT_PACKET_BYTES == 0
                                && payload.get(length - TRANSPORT_PACKET_BYTES) == 0x47));
    }

    void add(ByteBuffer payload, boolean cut) {
        if (payload.limit() < 2) {
            return;
        }
        packets++;
        longest = Math.max(longest, cut ? Integer.MAX_VALUE : payload.limit());
        firstByteChanges += packets > 1 && payload.getChar(0) >> 8 != lastWord >> 8 ? 1 : 0;
        wordRepeats += payload.getChar(0) == lastWord ? 1 : 0;
        lastWord = payload.getChar(0);
        firstBytes.set(payload.get(0) & 0xFF);
        int types = unitTypes(payload, cut);
        h264 += types != 0 ? 1 : 0;
        slices += (types & SLICES) != 0 ? 1 : 0;
        interleaved += (types & INTERLEAVING) != 0 ? 1 : 0;
        hasSequenceSet = hasSequenceSet || (types & 1 << SPS) != 0 || holdsSequenceSet(payload);
        hevc += isHevc(payload) ? 1 : 0;
        // A retransmission starts with the original sequence number (RFC 4588, 4).
        retransmitted += unitTypes(payload.slice(2, payload.limit() - 2), cut) != 0 ? 1 : 0;
        transport += isTransportStream(payload, cut) ? 1 : 0;
    }

    /** The set of unit types in an H.264 payload (RFC 6184, 5.2); empty if it is none. */
    private static int unitTypes(ByteBuffer payload, boolean cut) {
        int start = RtpPacket.startCodeBytes(payload);
        if (payload.limit() < start + 2 || payload.get(start) < 0) {
            return 0;
        }
        int type = payload.get(start) & 0x1F;
        if (type == RtpPacket.FU_A) {
            // Some senders fragment an access unit whole, under the type of its first unit.
            int inner = 1 << (payload.get(start + 1) & 0x1F) & UNITS;
            return inner == 0 ? 0 : inner | SLICES;
        }
        if (type != RtpPacket.STAP_A) {
            return 1 << type & (UNITS | INTERLEAVING) | (start > 0 ? SLICES : 0);
        }
        int types = 0;
        int at = start + 1;
        for (; at + 2 < payload.limit() && payload.get(at + 2) >= 0; at += 2 + payload.getChar(at)) {
            types |= 1 << (payload.get(at + 2) & 0x1F) & UNITS;
        }
        return at == payload.limit() || (cut && at + 2 >= payload.limit()) ? types : 0;
    }

    /** Whether one stands behind a start code, as where a sender packs an access unit whole. */
    private static boolean holdsSequenceSet(ByteBuffer payload) {
        for (int at = 0; at + Integer.BYTES <= Math.min(payload.limit(), LEADING_BYTES); at++) {
            if ((payload.getInt(at) & ~0x60) == (0x100 | SPS)) {
                return true;
            }
        }
        return false;
    }

    /** A unit header of the base layer (RFC 7798, 1.1.4). */
    private static boolean isHevc(ByteBuffer payload) {
        int type = payload.get(0) >> 1;
        boolean known = (type >= 0 && type <= 21) || (type >= 32 && type <= 40) || type == 48 || type == 49;
        return known && (payload.get(0) & 1) == 0 && payload.get(1) >= 1 && payload.get(1) <= 7;
    }

    long packets() {
        return packets;
    }

    boolean hasSequenceSet() {
        return hasSequenceSet;
    }

    Content content() {
        if (payloadType == TRANSPORT_STREAM_TYPE || nearlyAll(transport)) {
            return Content.TRANSPORT_STREAM;
        }
        if (payloadType <= LAST_STATIC_TYPE || longest <= SIGNAL_BYTES) {
            return payloadType <= LAST_AUDIO_TYPE ? Content.AUDIO : Content.OTHER;
        }
        // AAC's payloads start with a zero byte and may pass for one kind of HEVC unit.
        if (nearlyAll(hevc) && firstBytes.length() > 1) {
            return Content.HEVC;
        }
        // The high byte of a sequence number can pass for a NAL header, but it changes seldom.
        boolean numbered = wordRepeats < 0.75 * packets
                && (!nearlyAll(h264) || (packets >= 8 && firstByteChanges <= 1 + packets / 16));
        if (nearlyAll(retransmitted) && numbered) {
            return Content.RETRANSMISSION;
        }
        if (nearlyAll(h264) && slices + interleaved > packets / 10) {
            return interleaved > packets / 10 ? Content.INTERLEAVED : Content.H264;
        }
        boolean random = packets >= 4 && firstBytes.cardinality() > Math.min(packets, 256) / 2;
        return random ? Content.ENCRYPTED : Content.OTHER;
    }

    private boolean nearlyAll(long count) {
        return count > 0 && count >= NEARLY_ALL * packets;
    }
}
