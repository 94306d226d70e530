package org.mvconceal.sequences.container;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits a byte stream at its start codes (H.264 B.2). Bytes before the first one are skipped. */
final class AnnexBReader implements NalSource {
    private static final int START_CODE_BYTES = 3;
    private static final int FIRST_BUFFER_BYTES = 1 << 17;

    private final InputStream in;
    private final String name;
    private byte[] buffer;
    /** The first byte that is still needed. */
    private int start;
    /** No start code begins between {@code start} and here. */
    private int scanned;

    private int end;
    private boolean insideUnit;

    AnnexBReader(InputStream in, String name) {
        this.in = in;
        this.name = name;
        buffer = new byte[FIRST_BUFFER_BYTES];
    }

    /** Splits bytes at hand, and may overwrite them. */
    AnnexBReader(byte[] bytes, String name) {
        in = InputStream.nullInputStream();
        this.name = name;
        buffer = bytes;
        end = bytes.length;
    }

    @Override
    public byte @Nullable [] next() throws IOException {
        while (true) {
            int code = findStartCode(buffer, scanned, end);
            if (code < 0 && refill()) {
                continue;
            }
            int from = start;
            int to = code < 0 ? end : code;
            while (to > from && buffer[to - 1] == 0) {
                to--;
            }
            boolean found = insideUnit && to > from;
            insideUnit = true;
            start = code < 0 ? end : code + START_CODE_BYTES;
            scanned = start;
            if (found) {
                return Arrays.copyOfRange(buffer, from, from + Nal.checkSize(to - from, name));
            }
            if (code < 0) {
                return null;
            }
        }
    }

    /** The index of the first 00 00 01 that lies wholly in the range, or -1. */
    static int findStartCode(byte[] bytes, int from, int to) {
        for (int i = from + 2; i < to; ) {
            int last = bytes[i];
            if (last == 0) {
                i++;
            } else if (last == 1 && bytes[i - 1] == 0 && bytes[i - 2] == 0) {
                return i - 2;
            } else {
                i += 3;
            }
        }
        return -1;
    }

    private boolean refill() throws IOException {
        scanned = Math.max(start, end - (START_CODE_BYTES - 1));
        if (!insideUnit) {
            start = scanned;
        }
        int following = in.read();
        if (following < 0) {
            return false;
        }
        if (end == buffer.length) {
            makeRoom();
        }
        buffer[end++] = (byte) following;
        end += Math.max(0, in.read(buffer, end, buffer.length - end));
        return true;
    }

    private void makeRoom() {
        // No unit holds three zero bytes in a row, so a longer run is padding and need not be kept.
        int content = end;
        while (content > start && buffer[content - 1] == 0) {
            content--;
        }
        end = Math.min(end, content + START_CODE_BYTES);
        int kept = end - start;
        Nal.checkSize(content - start, name);
        byte[] next = kept > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
        System.arraycopy(buffer, start, next, 0, kept);
        buffer = next;
        start = 0;
        end = kept;
        scanned = Math.max(0, end - (START_CODE_BYTES - 1));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
