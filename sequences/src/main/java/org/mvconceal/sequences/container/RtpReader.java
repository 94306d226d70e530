package org.mvconceal.sequences.container;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.mvconceal.sequences.internal.capture.Content;
import org.mvconceal.sequences.internal.capture.FlowReader;
import org.mvconceal.sequences.internal.capture.OrderedPacket;
import org.mvconceal.sequences.internal.capture.PacketFlow;
import org.mvconceal.sequences.internal.capture.RtpPacket;

/**
 * The NAL units in an RTP stream's single-unit, STAP-A and FU-A packets (RFC 6184, 5.6 to 5.8). A packet that came but
 * cannot be used in full counts as lost, like one that never came.
 */
final class RtpReader extends BatchReader {
    private static final int PAYLOAD_TYPES = 128;
    private static final int LAST_UNIT_TYPE = 23;
    /** From here on, types describe other packets and hold no video (RFC 6190, 4.2). */
    private static final int FIRST_SUMMARY_TYPE = 30;

    private final FlowReader packets;
    private final BitSet videoTypes = new BitSet();
    private final StampClock clock = new StampClock(Integer.SIZE);
    private final PictureStarts starts = new PictureStarts();
    /** The unit that fragments are building; empty between units. */
    private final ByteArrayOutputStream fragments = new ByteArrayOutputStream();

    private List<byte[]> parameterSets;
    private int fragmentStamp;
    /** Whether packets are missing since the last slice, so that the next may belong to any picture. */
    private boolean afterLoss = true;
    /** The stamp of the last slice, and whether the slices that have it are still those of one picture. */
    private int sliceStamp;

    private boolean timed;
    private boolean hasSlice;
    private boolean newPicture;
    private int restarts;

    RtpReader(FlowReader packets, PacketFlow flow, List<byte[]> parameterSets, String name) {
        super(name);
        this.packets = packets;
        this.parameterSets = parameterSets;
        IntStream.range(0, PAYLOAD_TYPES)
                .filter(type -> flow.content(type) == Content.H264)
                .forEach(videoTypes::set);
        info.numbersPackets = true;
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        parameterSets.forEach(set -> DeliveredUnit.addAll(AnnexBReader.split(set, true), clock.untimed(false), out));
        parameterSets = List.of();
        OrderedPacket arrival = packets.next();
        if (arrival == null) {
            endFragments(true, out);
            return false;
        }
        if (arrival.lostBefore() > 0 || arrival.restart()) {
            // A restart may hide any loss, and counts as one packet.
            lose(Math.max(1, arrival.lostBefore()), out);
            restarts += arrival.restart() ? 1 : 0;
            clock.spliceUpTo(restarts);
        }
        RtpPacket packet = arrival.packet();
        if (videoTypes.get(packet.payloadType())) {
            if (packet.payload().hasRemaining()) {
                read(packet, out);
            }
            if (packet.cut()) {
                lose(1, out);
            }
        }
        return true;
    }

    private void read(RtpPacket packet, Queue<DeliveredUnit> out) {
        ByteBuffer payload = packet.payload().duplicate().position(RtpPacket.startCodeBytes(packet.payload()));
        int type = payload.get(payload.position()) & 0x1F;
        if (type == RtpPacket.FU_A && payload.remaining() >= 2) {
            readFragment(packet, payload, out);
            return;
        }
        endFragments(true, out);
        if (type == RtpPacket.STAP_A) {
            payload.get();
            while (payload.remaining() > 2) {
                boolean cut = payload.getChar(payload.position()) > payload.remaining() - 2;
                add(SampleFormat.take(payload, 2), packet.timestamp(), cut, out);
            }
        } else if (type > 0 && type <= LAST_UNIT_TYPE) {
            add(remaining(payload), packet.timestamp(), packet.cut(), out);
        } else if (type > 0 && type < FIRST_SUMMARY_TYPE) {
            lose(1, out);
        }
    }

    private void readFragment(RtpPacket packet, ByteBuffer payload, Queue<DeliveredUnit> out) {
        int indicator = payload.get();
        int header = payload.get();
        if ((header & 0x80) != 0) {
            endFragments(true, out);
            fragments.write(indicator & 0xE0 | header & 0x1F);
            fragmentStamp = packet.timestamp();
        } else if (fragments.size() == 0) {
            // The first fragment is missing, even if no sequence number has shown it.
            lose(afterLoss ? 0 : 1, out);
            return;
        }
        Nal.checkSize((long) fragments.size() + payload.remaining(), info.name());
        fragments.writeBytes(remaining(payload));
        if ((header & 0x40) != 0) {
            endFragments(packet.cut(), out);
        }
    }

    private void lose(int count, Queue<DeliveredUnit> out) {
        endFragments(true, out);
        clock.lose(count);
        afterLoss = true;
    }

    private void endFragments(boolean cut, Queue<DeliveredUnit> out) {
        if (fragments.size() > 1 || !cut) {
            add(fragments.toByteArray(), fragmentStamp, cut, out);
        }
        fragments.reset();
    }

    /** Some senders join units with start codes, stamp each packet anew, or give all pictures one stamp. */
    private void add(byte[] bytes, int stamp, boolean cut, Queue<DeliveredUnit> out) {
        List<byte[]> units = AnnexBReader.split(bytes, true);
        for (int i = 0; i < units.size(); i++) {
            byte[] unit = units.get(i);
            if (Nal.type(unit) >= FIRST_SUMMARY_TYPE) {
                continue;
            }
            newPicture |= starts.startsPicture(unit);
            if (Nal.isSlice(unit)) {
                timed = hasSlice && stamp == sliceStamp ? timed && !newPicture : newPicture || afterLoss;
                sliceStamp = stamp;
                hasSlice = true;
                newPicture = false;
                afterLoss = false;
            }
            boolean last = cut && i == units.size() - 1;
            boolean known = timed || (!Nal.isSlice(unit) && (!hasSlice || stamp != sliceStamp));
            out.add(new DeliveredUnit(
                    unit, known ? clock.at(Integer.toUnsignedLong(stamp), last) : clock.untimed(last)));
        }
    }

    private static byte[] remaining(ByteBuffer payload) {
        byte[] bytes = new byte[payload.remaining()];
        payload.get(bytes);
        return bytes;
    }

    @Override
    public void close() throws IOException {
        packets.close();
    }
}
