package org.mvconceal.sequences.container;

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
    private final PictureStarts starts = new PictureStarts();
    private final byte[] header = new byte[FIXED_HEADER_BYTES + 255];
    /** How much of a PES header has come, or -1 outside one. */
    private int headerLength = -1;

    private byte[] data = new byte[0];
    private int length;
    private long time;
    /** A unit may run on into the next PES packet, so a piece ends at the first start code from here; or -1. */
    private int cutFrom = -1;

    private long timeAfterCut;
    /** Those of the open piece, and of the one after the cut. */
    private PesStamp stamp = PesStamp.NONE;

    private PesStamp stampAfterCut = PesStamp.NONE;
    private int counter = -1;
    private boolean counterMayJump = true;
    private int lastPayloadHash;
    private long queuedBytes;
    /** The packets that are missing before the open piece, and not yet counted in another. */
    private int lostPackets;

    /** A presentation time, or -1, with the number of discontinuities before it. */
    private record PesStamp(long shown, int discontinuities) {
        static final PesStamp NONE = new PesStamp(-1, 0);
    }

    /** Annex B bytes, and their decoding time in 33 bits of 90 kHz. */
    @SuppressWarnings("ArrayRecordComponent") // pieces are never compared
    private record Piece(long time, PesStamp stamp, byte[] bytes, int lostBefore, boolean cut) {}

    ElementaryStream(String name) {
        this.name = name;
    }

    /** At a declared discontinuity, the counter may jump. */
    void forgetCounter() {
        counterMayJump = true;
    }

    void accept(boolean unitStart, int continuityCounter, int discontinuities, ByteBuffer payload) {
        int hash = payload.hashCode();
        if (continuityCounter == counter && hash == lastPayloadHash) {
            return;
        }
        int missing = counterMayJump ? 0 : continuityCounter - counter - 1 & 15;
        counterMayJump = false;
        counter = continuityCounter;
        lastPayloadHash = hash;
        if (missing > 0) {
            // The open unit ends at the gap. What follows has no start code, and so is not joined to it.
            flush(true);
            lostPackets += missing;
        }
        if (unitStart) {
            headerLength = 0;
        }
        while (headerLength >= 0 && payload.hasRemaining()) {
            header[headerLength++] = payload.get();
            if (headerLength >= FIXED_HEADER_BYTES && headerLength == FIXED_HEADER_BYTES + (header[8] & 0xFF)) {
                readTimes(discontinuities);
                headerLength = -1;
            }
        }
        append(payload);
    }

    /** The decoding time stamp, which is left out where it equals the presentation time stamp before it. */
    private void readTimes(int discontinuities) {
        int at = FIXED_HEADER_BYTES + ((header[7] & 0x40) == 0 ? 0 : STAMP_BYTES);
        if ((header[7] & 0x80) != 0 && at + STAMP_BYTES <= headerLength) {
            timeAfterCut = timeAt(at);
            stampAfterCut = new PesStamp(timeAt(FIXED_HEADER_BYTES), discontinuities);
            cutFrom = timeAfterCut == time && stampAfterCut.equals(stamp) ? -1 : length;
        }
    }

    private long timeAt(int at) {
        ByteBuffer fields = ByteBuffer.wrap(header);
        return (long) (header[at] & 0x0E) << 29
                | (fields.getShort(at + 1) & 0xFFFE) << 14
                | (fields.getShort(at + 3) & 0xFFFE) >> 1;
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
            stampAfterCut = PesStamp.NONE;
        }
        length += added;
        if (cutFrom >= 0) {
            int code = AnnexBReader.findStartCode(data, cutFrom, length);
            if (code >= 0) {
                cut(code, false);
            } else {
                cutFrom = Math.max(cutFrom, length - 2);
            }
        }
    }

    /** Ends the piece at a gap or at the end of the file. A gap may hide a PES header, so no time holds after it. */
    void flush(boolean atGap) {
        cut(length, atGap);
        stamp = PesStamp.NONE;
        headerLength = -1;
    }

    private void cut(int end, boolean atGap) {
        if (AnnexBReader.findStartCode(data, 0, end) >= 0) {
            pieces.add(new Piece(time, stamp, Arrays.copyOf(data, end), lostPackets, atGap));
            lostPackets = 0;
            queuedBytes += end;
        }
        length -= end;
        System.arraycopy(data, end, data, 0, length);
        if (cutFrom >= 0) {
            time = timeAfterCut;
            stamp = stampAfterCut;
        }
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
    List<DeliveredUnit> take(long instant, StampClock clock) {
        List<DeliveredUnit> units = new ArrayList<>();
        while (!pieces.isEmpty() && pieces.element().time == instant) {
            Piece piece = pieces.remove();
            queuedBytes -= piece.bytes.length;
            clock.lose(piece.lostBefore);
            clock.spliceUpTo(piece.stamp.discontinuities);
            addUnits(piece, clock, units);
        }
        return units;
    }

    /** A time stamp belongs to the first picture that starts after it (2.4.3.7), and to no other. */
    private void addUnits(Piece piece, StampClock clock, List<DeliveredUnit> out) {
        List<byte[]> units = AnnexBReader.split(piece.bytes, false);
        List<Integer> firsts = new ArrayList<>();
        int afterSlice = 0;
        for (int i = 0; i < units.size(); i++) {
            if (starts.startsPicture(units.get(i))) {
                firsts.add(afterSlice);
            }
            afterSlice = Nal.isSliceData(units.get(i)) ? i + 1 : afterSlice;
        }
        int from = firsts.isEmpty() ? 0 : firsts.get(0);
        int to = firsts.stream().filter(first -> first > from).findFirst().orElse(units.size());
        for (int i = 0; i < units.size(); i++) {
            boolean cut = piece.cut && i == units.size() - 1;
            boolean timed = piece.stamp.shown >= 0 && i >= from && i < to;
            out.add(new DeliveredUnit(units.get(i), timed ? clock.at(piece.stamp.shown, cut) : clock.untimed(cut)));
        }
    }
}
