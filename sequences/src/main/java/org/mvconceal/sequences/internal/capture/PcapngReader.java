package org.mvconceal.sequences.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pcapng format: blocks in sections, each section with its own byte order and interfaces. */
final class PcapngReader extends LinkFrameReader {
    static final int SECTION = 0x0A0D0D0A;
    static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;

    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    /** A block's type, length and first word: as much as the shortest block has. */
    private static final int HEADER_BYTES = 12;
    /** The time and the two lengths in a packet block. */
    private static final int PACKET_FIELD_BYTES = 16;

    private final List<Interface> interfaces = new ArrayList<>();

    private record Interface(int linkType, int snapLength) {}

    PcapngReader(InputStream in) {
        super(in);
    }

    @Override
    @Nullable
    LinkFrame next() throws IOException {
        for (ByteBuffer header = readHeader(HEADER_BYTES); header != null; header = readHeader(HEADER_BYTES)) {
            if (header.getInt(0) == SECTION) {
                boolean big = header.order(ByteOrder.BIG_ENDIAN).getInt(8) == BYTE_ORDER_MAGIC;
                order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
                interfaces.clear();
            }
            ByteBuffer body = readBody(header.order(order).getInt(4) - HEADER_BYTES);
            if (body == null) {
                return null;
            }
            LinkFrame frame =
                    body.limit() <= Integer.BYTES ? null : readBlock(header, body.limit(body.limit() - Integer.BYTES));
            if (frame != null) {
                return frame;
            }
        }
        return null;
    }

    private @Nullable LinkFrame readBlock(ByteBuffer header, ByteBuffer body) {
        int type = header.getInt(0);
        if (type == INTERFACE && body.limit() >= Integer.BYTES) {
            interfaces.add(new Interface(header.getChar(8), body.getInt(0)));
        } else if (type == SIMPLE_PACKET && !interfaces.isEmpty()) {
            int snapLength = interfaces.get(0).snapLength;
            return frame(0, body, snapLength > 0 ? Math.min(snapLength, header.getInt(8)) : header.getInt(8));
        } else if ((type == ENHANCED_PACKET || type == OBSOLETE_PACKET) && body.limit() >= PACKET_FIELD_BYTES) {
            int index = type == ENHANCED_PACKET ? header.getInt(8) : header.getChar(8);
            return frame(index, body.position(PACKET_FIELD_BYTES), body.getInt(8));
        }
        return null;
    }

    private @Nullable LinkFrame frame(int index, ByteBuffer data, int length) {
        return index < 0 || index >= interfaces.size() || length < 0
                ? null
                : new LinkFrame(
                        interfaces.get(index).linkType,
                        data.slice(data.position(), Math.min(length, data.remaining())));
    }
}
