package org.mvconceal.sequences.container;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.internal.capture.Capture;
import org.mvconceal.sequences.internal.capture.ChosenFlow;
import org.mvconceal.sequences.internal.capture.Content;
import org.mvconceal.sequences.internal.capture.FlowReader;
import org.mvconceal.sequences.internal.capture.OrderedPacket;
import org.mvconceal.sequences.internal.capture.PacketFlow;
import org.mvconceal.sequences.userio.RereadableFile;

/** Opens the video in a packet capture: H.264 over RTP, or MPEG-TS over RTP or UDP. */
final class Captures {
    private Captures() {}

    /** The file must stay until the source is closed. */
    static NalSource open(RereadableFile file, int stream, @Nullable Path sdp) throws IOException {
        Capture capture = new Capture(file);
        ChosenFlow chosen = new ChosenFlow(capture, stream);
        chosen.requireDecodable();
        PacketFlow flow = chosen.flow();
        BatchReader reader;
        if (flow.content() == Content.H264) {
            List<byte[]> sets = chosen.parameterSets(sdp);
            reader = new RtpReader(capture.read(flow), flow, sets, capture.name());
        } else {
            InputStream in = new BufferedInputStream(new Payloads(capture.read(flow), flow.payloadType()));
            reader = new TransportStreamReader(new TransportPackets(in, TransportPackets.BYTES), capture.name());
        }
        reader.info.warnings.addAll(chosen.warnings());
        for (PacketFlow each : capture.flows()) {
            reader.info.rtpStreams.add(new RtpStream(
                    reader.info.rtpStreams.size() + 1,
                    each.source(),
                    each.destination(),
                    each.isRtp() ? Integer.toUnsignedLong(each.ssrc()) : -1,
                    each.isRtp() ? each.payloadType() : -1,
                    each.content().toString(),
                    each.packets(),
                    each.lost(),
                    each.equals(flow)));
        }
        return reader;
    }

    /** The whole transport packets in a flow's payloads of one type, one after another. */
    private static final class Payloads extends InputStream {
        private final FlowReader packets;
        private final int payloadType;
        private ByteBuffer payload = ByteBuffer.allocate(0);

        Payloads(FlowReader packets, int payloadType) {
            this.packets = packets;
            this.payloadType = payloadType;
        }

        private boolean fill() throws IOException {
            while (!payload.hasRemaining()) {
                OrderedPacket next = packets.next();
                if (next == null) {
                    return false;
                }
                ByteBuffer all = next.packet().payload();
                int whole = all.limit() - all.limit() % TransportPackets.BYTES;
                payload = all.slice(0, next.packet().payloadType() == payloadType ? whole : 0);
            }
            return true;
        }

        @Override
        public int read() throws IOException {
            return fill() ? payload.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, payload.remaining());
            payload.get(into, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            packets.close();
        }
    }
}
