package org.mvconceal.sequences.internal.capture;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.internal.capture.DatagramReader.Datagram;

/** The packets of one RTP source on one route, or of MPEG-TS straight over UDP, as counted in a pass over a capture. */
public final class PacketFlow {
    /** How far apart the numbers of successive packets are in what is truly RTP. */
    private static final int NEAR = 64;
    /** What stands for the payload type where there is no RTP header. */
    private static final int BARE_TYPE = 33;

    final FlowKey key;

    private final Map<Integer, PayloadCensus> types = new HashMap<>();
    private final Resequencer order = new Resequencer(false, this::count);
    private @Nullable RtpPacket last;
    private long seen;
    private long inStep;
    private long packets;
    private long lost;
    private long cut;
    private long restarts;

    /** What tells one flow from another. */
    record FlowKey(Route route, int ssrc, boolean rtp) {}

    /** A datagram as a packet of a flow. */
    record Member(FlowKey key, RtpPacket packet) {
        /** Null for a datagram that can belong to none. */
        static @Nullable Member of(Datagram datagram) {
            if (datagram.tcp()) {
                return null;
            }
            if (PayloadCensus.isTransportStream(datagram.payload(), datagram.cut())) {
                RtpPacket bare = new RtpPacket(BARE_TYPE, 0, 0, 0, datagram.payload(), datagram.cut());
                return new Member(new FlowKey(datagram.route(), 0, false), bare);
            }
            RtpPacket packet = RtpPacket.parse(datagram.payload(), datagram.cut());
            return packet == null ? null : new Member(new FlowKey(datagram.route(), packet.ssrc(), true), packet);
        }
    }

    PacketFlow(FlowKey key) {
        this.key = key;
    }

    void add(RtpPacket packet) {
        seen++;
        types.computeIfAbsent(packet.payloadType(), PayloadCensus::new).add(packet.payload(), packet.cut());
        if (key.rtp) {
            inStep += last != null && last.isNear(packet, NEAR) ? 1 : 0;
            last = packet.withoutPayload();
            order.accept(packet);
        } else {
            inStep += seen > 1 ? 1 : 0;
            count(new OrderedPacket(packet, 0, false));
        }
    }

    private void count(OrderedPacket arrival) {
        packets++;
        lost += arrival.lostBefore();
        cut += arrival.packet().cut() ? 1 : 0;
        restarts += arrival.restart() ? 1 : 0;
    }

    /** Ends the count. Returns false for datagrams that only happen to start like RTP. */
    boolean finish() {
        order.flush();
        return inStep > seen / 8;
    }

    long seen() {
        return seen;
    }

    public String source() {
        return key.route.source();
    }

    public String destination() {
        return key.route.destination();
    }

    public int ssrc() {
        return key.ssrc;
    }

    /** False for MPEG-TS straight over UDP, which has no sequence numbers. */
    public boolean isRtp() {
        return key.rtp;
    }

    /** That of H.264 if it has a fair share, since error correction may outnumber it; and otherwise the commonest. */
    public int payloadType() {
        long all = types.values().stream().mapToLong(PayloadCensus::packets).sum();
        Comparator<PayloadCensus> order =
                Comparator.comparing(type -> type.content() == Content.H264 && type.packets() > all / 4);
        return types.entrySet().stream()
                .max(Map.Entry.comparingByValue(order.thenComparingLong(PayloadCensus::packets)))
                .orElseThrow()
                .getKey();
    }

    public Content content() {
        return content(payloadType());
    }

    /** What the flow's packets of one payload type carry. */
    public Content content(int payloadType) {
        PayloadCensus type = types.get(payloadType);
        return type == null ? Content.OTHER : type.content();
    }

    /** Whether a sequence parameter set comes in the packets. */
    boolean hasSequenceSet() {
        return types.values().stream().anyMatch(type -> type.hasSequenceSet() && type.content() == Content.H264);
    }

    /** Those that arrived, without duplicates. */
    public long packets() {
        return packets;
    }

    public long lost() {
        return lost;
    }

    /** The packets that the capture holds only a part of. */
    long cut() {
        return cut;
    }

    long restarts() {
        return restarts;
    }
}
