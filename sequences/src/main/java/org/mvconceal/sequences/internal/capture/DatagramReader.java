package org.mvconceal.sequences.internal.capture;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.internal.capture.LinkFrameReader.LinkFrame;

/** The UDP datagrams and TCP segments in a capture, over IPv4 (RFC 791) and IPv6 (RFC 8200). Checksums are ignored. */
final class DatagramReader implements Closeable {
    private static final int HOP_BY_HOP = 0;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int IPV4_HEADER_BYTES = 20;
    private static final int IPV6_HEADER_BYTES = 40;
    private static final int UDP_HEADER_BYTES = 8;
    private static final int TCP_HEADER_BYTES = 20;

    private final LinkFrameReader frames;
    private final IpFragments fragments = new IpFragments();
    private int unknownLinkType = -1;

    /** A UDP or TCP payload; it is cut if the capture lacks its end. */
    record Datagram(Route route, ByteBuffer payload, boolean cut, boolean tcp) {}

    DatagramReader(InputStream in) throws IOException {
        frames = LinkFrameReader.open(in);
    }

    /** Whether the file ended in mid-record or in damage. */
    boolean isBroken() {
        return frames.broken;
    }

    /** A link type whose frames were passed over, or -1. */
    int unknownLinkType() {
        return unknownLinkType;
    }

    /** Null at the end. */
    @Nullable
    Datagram next() throws IOException {
        for (LinkFrame frame = frames.next(); frame != null; frame = frames.next()) {
            int offset = LinkLayer.ipOffset(frame.linkType(), frame.bytes());
            unknownLinkType = offset == LinkLayer.UNKNOWN ? frame.linkType() : unknownLinkType;
            if (offset >= 0 && offset + IPV4_HEADER_BYTES <= frame.bytes().limit()) {
                ByteBuffer packet = frame.bytes().position(offset).slice();
                int version = packet.get(0) >> 4;
                Datagram datagram = version == 4 ? fromIpv4(packet) : version == 6 ? fromIpv6(packet) : null;
                if (datagram != null) {
                    return datagram;
                }
            }
        }
        return null;
    }

    private @Nullable Datagram fromIpv4(ByteBuffer packet) {
        // A network card that segments packets itself leaves their length at zero.
        int length = packet.getChar(2) == 0 ? packet.limit() : packet.getChar(2);
        ByteBuffer addresses = copy(packet, 12, 8);
        ByteBuffer data = part(packet, Math.max(IPV4_HEADER_BYTES, 4 * (packet.get(0) & 15)), length);
        int offset = 8 * (packet.getChar(6) & 0x1FFF);
        boolean more = (packet.getChar(6) & 0x2000) != 0;
        int protocol = packet.get(9) & 0xFF;
        if (length > packet.limit() ? offset > 0 : offset > 0 || more) {
            data = length > packet.limit()
                    ? null
                    : fragments.add(addresses, protocol << 16 | packet.getChar(4), offset, more, data);
        }
        return data == null ? null : fromTransport(protocol, addresses, data);
    }

    private @Nullable Datagram fromIpv6(ByteBuffer packet) {
        if (packet.limit() < IPV6_HEADER_BYTES) {
            return null;
        }
        int length = packet.getChar(4) == 0 ? packet.limit() : IPV6_HEADER_BYTES + packet.getChar(4);
        ByteBuffer addresses = copy(packet, 8, 32);
        ByteBuffer data = part(packet, IPV6_HEADER_BYTES, length);
        int protocol = packet.get(6) & 0xFF;
        boolean joined = false;
        while (data != null && data.limit() >= 8) {
            ByteBuffer header = data;
            switch (protocol) {
                case HOP_BY_HOP, ROUTING, DESTINATION_OPTIONS ->
                    data = part(header, 8 + 8 * (header.get(1) & 0xFF), header.limit());
                case AUTHENTICATION -> data = part(header, 8 + 4 * (header.get(1) & 0xFF), header.limit());
                case FRAGMENT -> {
                    int offset = header.getChar(2) & ~7;
                    data = joined ? null : part(header, 8, header.limit());
                    if (data != null && length <= packet.limit()) {
                        data = fragments.add(addresses, header.getInt(4), offset, (header.get(3) & 1) != 0, data);
                    } else if (offset > 0) {
                        data = null;
                    }
                    joined = true;
                }
                default -> {
                    return fromTransport(protocol, addresses, data);
                }
            }
            protocol = header.get(0) & 0xFF;
        }
        return null;
    }

    private static @Nullable Datagram fromTransport(int protocol, ByteBuffer addresses, ByteBuffer data) {
        if (protocol == UDP ? data.limit() < UDP_HEADER_BYTES : protocol != TCP || data.limit() < TCP_HEADER_BYTES) {
            return null;
        }
        Route route = new Route(addresses, data.getChar(0), data.getChar(2));
        if (protocol == TCP) {
            return new Datagram(route, part(data, 4 * (data.get(12) >> 4 & 15), data.limit()), false, true);
        }
        int length = data.getChar(4) == 0 ? data.limit() : data.getChar(4);
        return new Datagram(route, part(data, UDP_HEADER_BYTES, length), length > data.limit(), false);
    }

    /** As much of a range as there is. */
    private static ByteBuffer part(ByteBuffer bytes, int from, int to) {
        int end = Math.min(to, bytes.limit());
        return bytes.slice(Math.min(from, end), Math.max(0, end - from));
    }

    /** A copy, which does not keep its frame in memory. */
    private static ByteBuffer copy(ByteBuffer bytes, int from, int length) {
        return ByteBuffer.allocate(length).put(0, bytes, from, length);
    }

    @Override
    public void close() throws IOException {
        frames.close();
    }
}
