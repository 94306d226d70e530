package org.mvconceal.sequences.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.internal.capture.RtpPacket;
import org.mvconceal.sequences.userio.InputFile;

/** The packets of an MPEG transport stream (H.222.0, 2.4.3.2), one at a time, finding its step again after damage. */
final class TransportPackets implements Closeable {
    static final int BYTES = 188;

    private static final byte SYNC = 0x47;
    /** Plain, with M2TS's time stamp, and with DVB's parity bytes. */
    private static final int[] STORED_BYTES = {BYTES, BYTES + 4, BYTES + 16};

    private static final int SYNCS_TO_DETECT = 8;

    private final InputStream in;
    private final int stride;
    private final byte[] packet = new byte[BYTES];
    private final byte[] ahead = new byte[2 * BYTES];

    /** The stream must support marks; {@code stride} is from {@link #packetBytes}. */
    TransportPackets(InputStream in, int stride) {
        this.in = in;
        this.stride = stride;
    }

    /** The distance at which the sync byte recurs in a file's first bytes, not counting RTP headers; or 0. */
    static int packetBytes(byte[] head) {
        for (int stride : STORED_BYTES) {
            int needed = Math.max(3, Math.min(SYNCS_TO_DETECT, head.length / (stride + RtpPacket.FIXED_HEADER_BYTES)));
            for (int start = 0; start + 1 < head.length; start++) {
                int found = 0;
                // A flat area of raw video may be all sync bytes; a packet's next byte is seldom one.
                for (int at = start;
                        found < needed && at < head.length && head[at] == SYNC && head[start + 1] != SYNC;
                        found++) {
                    at = afterRtpHeader(head, at + stride, head.length);
                }
                if (found == needed) {
                    return stride;
                }
            }
        }
        return 0;
    }

    /** The end of the RTP header that a recorder has left at this place, and otherwise the place itself. */
    private static int afterRtpHeader(byte[] bytes, int at, int end) {
        int length = at < end
                ? RtpPacket.headerBytes(ByteBuffer.wrap(bytes, at, end - at).slice())
                : -1;
        return length > 0 && at + length < end && bytes[at + length] == SYNC ? at + length : at;
    }

    /** The next packet, valid until the one after it is read, or null. The last one may be short. */
    @Nullable
    ByteBuffer next() throws IOException {
        for (boolean inStep = true; ; inStep = false) {
            in.mark(ahead.length);
            int first = in.read();
            if (inStep && first >= 0 && first != SYNC) {
                in.reset();
                InputFile.discard(in, afterRtpHeader(ahead, 0, peek()));
                first = in.read();
            }
            if (first < 0) {
                return null;
            }
            if (first == SYNC && (inStep || syncRecurs())) {
                packet[0] = SYNC;
                int length = 1 + in.readNBytes(packet, 1, BYTES - 1);
                in.readNBytes(ahead, 0, stride - BYTES);
                return length > 5 ? ByteBuffer.wrap(packet, 0, length) : null;
            }
        }
    }

    private boolean syncRecurs() throws IOException {
        int length = peek();
        return length < stride || ahead[afterRtpHeader(ahead, stride - 1, length)] == SYNC;
    }

    private int peek() throws IOException {
        in.mark(ahead.length);
        int length = in.readNBytes(ahead, 0, ahead.length);
        in.reset();
        return length;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
