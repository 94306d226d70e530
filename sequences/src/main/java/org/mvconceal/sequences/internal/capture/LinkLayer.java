package org.mvconceal.sequences.internal.capture;

import java.nio.ByteBuffer;

/** Finds the IP packet in a frame, by the link types of tcpdump.org. */
final class LinkLayer {
    /** The frame carries something else. */
    static final int NO_IP = -1;
    /** Frames of this link type cannot be read. */
    static final int UNKNOWN = -2;

    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int OLD_RAW = 12;
    private static final int OPENBSD_RAW = 14;
    private static final int RAW = 101;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int LINUX_COOKED_2 = 276;

    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int VLAN = 0x8100;
    private static final int PROVIDER_VLAN = 0x88A8;
    private static final int OLD_PROVIDER_VLAN = 0x9100;
    private static final int PPPOE = 0x8864;
    private static final int PPPOE_HEADER_BYTES = 8;

    private LinkLayer() {}

    /** Where the packet starts, which may be beyond the frame; or {@link #NO_IP} or {@link #UNKNOWN}. */
    static int ipOffset(int linkType, ByteBuffer frame) {
        return switch (linkType) {
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> 4;
            case RAW, OLD_RAW, OPENBSD_RAW, RAW_IPV4, RAW_IPV6 -> 0;
            case ETHERNET -> afterTags(frame, 12, 14);
            case LINUX_COOKED -> afterTags(frame, 14, 16);
            case LINUX_COOKED_2 -> afterTags(frame, 0, 20);
            default -> UNKNOWN;
        };
    }

    private static int afterTags(ByteBuffer frame, int typeAt, int headerBytes) {
        int type = frame.limit() < headerBytes ? 0 : frame.getChar(typeAt);
        int at = headerBytes;
        while ((type == VLAN || type == PROVIDER_VLAN || type == OLD_PROVIDER_VLAN) && at + 4 <= frame.limit()) {
            type = frame.getChar(at + 2);
            at += 4;
        }
        return type == IPV4 || type == IPV6 ? at : type == PPPOE ? at + PPPOE_HEADER_BYTES : NO_IP;
    }
}
