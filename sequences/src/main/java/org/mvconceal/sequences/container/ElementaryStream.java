package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;

/** Collects the video packets of one PID into pieces that each have one decoding time (H.222.0, 2.4.3.6). */
final class ElementaryStream {
    /** A stream without time stamps is handed on in pieces of about this size. */
    private static final int PIECE_BYTES = 4 << 20;

    private static final int FIXED_HEADER_BYTES = 9;
    private static final int STAMP_BYTES = 5;

    private final String name;
    private final Queue<Piece> pieces = new ArrayDeque<>();
    private final byte[] header = new byte[FIXED_HEADER_BYTES + 255];
    /** How much of a PES header has come, or -1 outside one. */
    private int headerLength = -1;

    private byte[] data = new byte[0];
    private int length;
    private long time;
    /** A unit may run on into the next PES packet, so a piece ends at the first start code from here; or -1. */
    private int cutFrom = -1;

    private long timeAfterCut;
    private int counter = -1;
    private int lastPayloadHash;
    private long queuedBytes;

    /** Annex B bytes, and their decoding time in 33 bits of 90 kHz. */
    @SuppressWarnings("ArrayRecordComponent") // pieces are never compared
    private record Piece(long time, byte[] bytes) {}

    ElementaryStream(String name) {
        this.name = name;
    }

    void accept(boolean unitStart, int continuityCounter, boolean discontinuityDeclared, ByteBuffer payload) {
        int hash = payload.hashCode();
        if (continuityCounter == counter && hash == lastPayloadHash) {
            return;
        }
        boolean gap = counter >= 0 && continuityCounter != (counter + 1 & 15) && !discontinuityDeclared;
        counter = continuityCounter;
        lastPayloadHash = hash;
        if (gap) {
            // The open unit ends at the gap. What follows has no start code, and so is not joined to it.
            flush();
        }
        if (unitStart) {
            headerLength = 0;
        }
        while (headerLength >= 0 && payload.hasRemaining()) {
            header[headerLength++] = payload.get();
            if (headerLength >= FIXED_HEADER_BYTES && headerLength == FIXED_HEADER_BYTES + (header[8] & 0xFF)) {
                readTime();
                headerLength = -1;
            }
        }
        append(payload);
    }

    /** The decoding time stamp, which is left out where it equals the presentation time stamp before it. */
    private void readTime() {
        int at = FIXED_HEADER_BYTES + ((header[7] & 0x40) == 0 ? 0 : STAMP_BYTES);
        if ((header[7] & 0x80) != 0 && at + STAMP_BYTES <= headerLength) {
            ByteBuffer stamp = ByteBuffer.wrap(header);
            timeAfterCut = (long) (header[at] & 0x0E) << 29
                    | (stamp.getShort(at + 1) & 0xFFFE) << 14
                    | (stamp.getShort(at + 3) & 0xFFFE) >> 1;
            cutFrom = timeAfterCut == time ? -1 : length;
        }
    }

    private void append(ByteBuffer payload) {
        int added = payload.remaining();
        if (length + added > data.length) {
            data = Arrays.copyOf(data, 2 * Nal.checkSize(length + added, name));
        }
        payload.get(data, length, added);
        if (cutFrom < 0 && length > PIECE_BYTES) {
            cutFrom = length;
            timeAfterCut = time;
        }
        length += added;
        if (cutFrom >= 0) {
            int code = AnnexBReader.findStartCode(data, cutFrom, length);
            if (code >= 0) {
                cut(code);
            } else {
                cutFrom = Math.max(cutFrom, length - 2);
            }
        }
    }

    /** Ends the piece here, as at a gap or at the end of the file. */
    void flush() {
        cut(length);
        headerLength = -1;
    }

    private void cut(int end) {
        if (AnnexBReader.findStartCode(data, 0, end) >= 0) {
            pieces.add(new Piece(time, Arrays.copyOf(data, end)));
            queuedBytes += end;
        }
        length -= end;
        System.arraycopy(data, end, data, 0, length);
        time = cutFrom >= 0 ? timeAfterCut : time;
        cutFrom = -1;
    }

    long queuedBytes() {
        return queuedBytes;
    }

    boolean hasPiece() {
        return !pieces.isEmpty();
    }

    long nextTime() {
        return pieces.element().time;
    }

    /** Whether a piece is waiting, and no more will come with its time. */
    boolean hasWholeInstant() {
        return !pieces.isEmpty() && pieces.element().time != time;
    }

    /** Removes the leading pieces that have this time, and returns their units. */
    List<byte[]> take(long instant) throws IOException {
        List<byte[]> units = new ArrayList<>();
        while (!pieces.isEmpty() && pieces.element().time == instant) {
            byte[] bytes = pieces.remove().bytes;
            queuedBytes -= bytes.length;
            AnnexBReader reader = new AnnexBReader(bytes, name);
            for (byte[] unit = reader.next(); unit != null; unit = reader.next()) {
                units.add(unit);
            }
        }
        return units;
    }
}
