package org.mvconceal.sequences.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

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
    private final byte[] between;

    /** The stream must support marks; {@code head} is its first bytes. */
    TransportPackets(InputStream in, byte[] head) {
        this.in = in;
        stride = packetBytes(head);
        between = new byte[stride];
    }

    /** The distance at which the sync byte recurs in a file's first bytes, or 0. */
    static int packetBytes(byte[] head) {
        for (int stride : STORED_BYTES) {
            int needed = Math.max(3, Math.min(SYNCS_TO_DETECT, head.length / stride));
            for (int start = 0; start + (needed - 1) * stride + 1 < head.length; start++) {
                int found = 0;
                // A flat area of raw video may be all sync bytes; a packet's next byte is seldom one.
                while (found < needed && head[start + found * stride] == SYNC && head[start + 1] != SYNC) {
                    found++;
                }
                if (found == needed) {
                    return stride;
                }
            }
        }
        return 0;
    }

    /** The next packet, valid until the one after it is read, or null. The last one may be short. */
    @Nullable
    ByteBuffer next() throws IOException {
        for (boolean inStep = true; ; inStep = false) {
            int first = in.read();
            if (first < 0) {
                return null;
            }
            if (first == SYNC && (inStep || syncRecurs())) {
                packet[0] = SYNC;
                int length = 1 + in.readNBytes(packet, 1, BYTES - 1);
                in.readNBytes(between, 0, stride - BYTES);
                return length > 5 ? ByteBuffer.wrap(packet, 0, length) : null;
            }
        }
    }

    private boolean syncRecurs() throws IOException {
        in.mark(stride);
        boolean recurs = in.readNBytes(between, 0, stride) < stride || between[stride - 1] == SYNC;
        in.reset();
        return recurs;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
