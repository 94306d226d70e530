package org.mvconceal.sequences.internal.capture;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.internal.capture.DatagramReader.Datagram;
import org.mvconceal.sequences.internal.capture.PacketFlow.Member;

/** The packets of one flow, in the sender's order. */
public final class FlowReader implements Closeable {
    private final DatagramReader datagrams;
    private final PacketFlow.FlowKey key;
    private final Queue<OrderedPacket> ready = new ArrayDeque<>();
    private final Resequencer order = new Resequencer(true, ready::add);
    private ByteBuffer lastBare = ByteBuffer.allocate(0);
    private boolean ended;

    FlowReader(DatagramReader datagrams, PacketFlow.FlowKey key) {
        this.datagrams = datagrams;
        this.key = key;
    }

    /** Null at the end. */
    public @Nullable OrderedPacket next() throws IOException {
        while (ready.isEmpty() && !ended) {
            Datagram datagram = datagrams.next();
            Member member = datagram == null ? null : Member.of(datagram);
            if (datagram == null) {
                order.flush();
                ended = true;
            } else if (member != null && member.key().equals(key)) {
                accept(member.packet());
            }
        }
        return ready.poll();
    }

    /** Without numbers, only a copy that comes at once, from a second interface, can be known. */
    private void accept(RtpPacket packet) {
        if (key.rtp()) {
            order.accept(packet);
        } else if (!packet.payload().equals(lastBare)) {
            lastBare = packet.payload();
            ready.add(new OrderedPacket(packet, 0, false));
        }
    }

    @Override
    public void close() throws IOException {
        datagrams.close();
    }
}
