package org.mvconceal.sequences.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.userio.InputFile;

/** JM's RTP file: each packet is its length and a time, 32 bits each and little-endian, an RTP header and one unit. */
final class RtpDumpReader implements NalSource {
    private static final int RTP_HEADER_BYTES = 12;
    private static final int HEADER_BYTES = 8 + RTP_HEADER_BYTES;
    private static final int MAX_PACKET_BYTES = 1 << 16;
    /** The payload type that JM gives to H.264. */
    private static final int PAYLOAD_TYPE = 105;

    private final InputStream in;
    private final ContainerInfo info;
    private final byte[] header = new byte[HEADER_BYTES];

    RtpDumpReader(InputStream in, String name) {
        this.in = in;
        info = new ContainerInfo(name);
    }

    /** Early versions of JM fill the first two bytes of the RTP header from the low bit up. */
    static boolean isPacketHeader(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || length(bytes) <= RTP_HEADER_BYTES || length(bytes) >= MAX_PACKET_BYTES) {
            return false;
        }
        boolean standard = bytes[8] == (byte) 0x80 && (bytes[9] & 0x7F) >= 96;
        return standard || (bytes[8] == 2 && (bytes[9] & 0xFF) >> 1 == PAYLOAD_TYPE);
    }

    private static int length(byte[] header) {
        return ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    @Override
    public byte @Nullable [] next() throws IOException {
        if (in.readNBytes(header, 0, HEADER_BYTES) < HEADER_BYTES) {
            return null;
        }
        while (!isPacketHeader(header)) {
            if (!InputFile.slide(in, header)) {
                return null;
            }
        }
        byte[] unit = in.readNBytes(length(header) - RTP_HEADER_BYTES);
        return unit.length > 0 ? unit : null;
    }

    @Override
    public ContainerInfo container() {
        return info;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
