package org.mvconceal.sequences.internal.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/**
 * From where to where a datagram goes.
 *
 * @param addresses the source's and then the destination's, of 4 or 16 bytes each
 */
record Route(ByteBuffer addresses, int sourcePort, int destinationPort) {
    String source() {
        return text(0, sourcePort);
    }

    String destination() {
        return text(1, destinationPort);
    }

    boolean hasSameSource(Route other) {
        return addresses.slice(0, addresses.limit() / 2).equals(other.addresses.slice(0, other.addresses.limit() / 2));
    }

    private String text(int index, int port) {
        byte[] address = new byte[addresses.limit() / 2];
        addresses.get(index * address.length, address);
        try {
            String host = InetAddress.getByAddress(address).getHostAddress();
            return (host.contains(":") ? "[" + host.replaceFirst("(^|:)0(:0)+(:|$)", "::") + "]" : host) + ":" + port;
        } catch (UnknownHostException e) {
            throw new IllegalStateException("an address has 4 or 16 bytes", e);
        }
    }
}
