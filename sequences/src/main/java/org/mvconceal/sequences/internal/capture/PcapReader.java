package org.mvconceal.sequences.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The classic format of libpcap: a file header, and a header before each frame. */
final class PcapReader extends LinkFrameReader {
    private static final int MICROSECONDS = 0xA1B2C3D4;
    private static final int NANOSECONDS = 0xA1B23C4D;
    /** A variant that routers write, with eight more bytes in each record's header. */
    private static final int MODIFIED = 0xA1B2CD34;

    private static final int FILE_HEADER_BYTES = 24;

    private int linkType;
    private int recordHeaderBytes = 16;

    PcapReader(InputStream in) throws IOException {
        super(in);
        ByteBuffer header = readBody(FILE_HEADER_BYTES);
        if (header != null) {
            order = isMagic(header.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            recordHeaderBytes += header.order(order).getInt(0) == MODIFIED ? 8 : 0;
            linkType = header.getInt(20) & 0xFFFF;
        }
    }

    static boolean isMagic(int word) {
        return word == MICROSECONDS || word == NANOSECONDS || word == MODIFIED;
    }

    @Override
    @Nullable
    LinkFrame next() throws IOException {
        ByteBuffer header = readHeader(recordHeaderBytes);
        ByteBuffer frame = header == null ? null : readBody(header.getInt(8));
        return frame == null ? null : new LinkFrame(linkType, frame.slice());
    }
}
