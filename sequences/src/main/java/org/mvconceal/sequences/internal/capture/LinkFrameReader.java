package org.mvconceal.sequences.internal.capture;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The link-layer frames of a capture file, up to its end or to the first record that cannot be one. */
abstract sealed class LinkFrameReader implements Closeable permits PcapReader, PcapngReader {
    /** Far above what any network carries in one frame. */
    static final int MAX_RECORD_BYTES = 16 << 20;

    final InputStream in;
    ByteOrder order = ByteOrder.BIG_ENDIAN;
    /** Whether the file ended in mid-record or in damage. */
    boolean broken;

    /** The captured bytes of a frame, which may be fewer than it had. */
    record LinkFrame(int linkType, ByteBuffer bytes) {}

    LinkFrameReader(InputStream in) {
        this.in = in;
    }

    /** The stream must support marks. */
    static LinkFrameReader open(InputStream in) throws IOException {
        in.mark(1);
        boolean nextGeneration = in.read() == PcapngReader.SECTION >>> 24;
        in.reset();
        return nextGeneration ? new PcapngReader(in) : new PcapReader(in);
    }

    /** Null at the end. */
    abstract @Nullable LinkFrame next() throws IOException;

    /** The start of a record, or null at the end of the file. */
    final @Nullable ByteBuffer readHeader(int length) throws IOException {
        byte[] header = in.readNBytes(length);
        broken |= header.length > 0 && header.length < length;
        return header.length < length ? null : ByteBuffer.wrap(header).order(order);
    }

    /** The rest of a record, or null if it is not all there. */
    final @Nullable ByteBuffer readBody(int length) throws IOException {
        ByteBuffer body = length < 0 || length > MAX_RECORD_BYTES ? null : readHeader(length);
        broken |= body == null;
        return body;
    }

    @Override
    public final void close() throws IOException {
        in.close();
    }
}
