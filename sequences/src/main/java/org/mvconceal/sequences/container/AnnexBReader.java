package org.mvconceal.sequences.container;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a byte stream at its start codes (H.264 B.2). Bytes before the first one are skipped. */
final class AnnexBReader implements NalSource {
    private static final int START_CODE_BYTES = 3;
    private static final int FIRST_BUFFER_BYTES = 1 << 17;

    private final InputStream in;
    private final ContainerInfo info;
    private byte[] buffer;
    /** The first byte that is still needed. */
    private int start;
    /** No start code begins between {@code start} and here. */
    private int scanned;

    private int end;
    private boolean insideUnit;

    AnnexBReader(InputStream in, String name) {
        this.in = in;
        info = new ContainerInfo(name);
        buffer = new byte[FIRST_BUFFER_BYTES];
    }

    /** The units in bytes at hand. What comes before the first start code is one too, if {@code startsInUnit}. */
    static List<byte[]> split(byte[] bytes, boolean startsInUnit) {
        int code = findStartCode(bytes, 0, bytes.length);
        if (code < 0) {
            return startsInUnit && bytes.length > 0 ? List.of(bytes) : List.of();
        }
        List<byte[]> units = new ArrayList<>();
        for (int from = startsInUnit ? 0 : code + START_CODE_BYTES; from < bytes.length; ) {
            code = findStartCode(bytes, from, bytes.length);
            int next = code < 0 ? bytes.length : code;
            int to = withoutPadding(bytes, from, next);
            if (to > from) {
                units.add(Arrays.copyOfRange(bytes, from, to));
            }
            from = next + START_CODE_BYTES;
        }
        return units;
    }

    /** Where the range ends without its trailing zeros. */
    private static int withoutPadding(byte[] bytes, int from, int to) {
        int end = to;
        while (end > from && bytes[end - 1] == 0) {
            end--;
        }
        return end;
    }

    @Override
    public byte @Nullable [] next() throws IOException {
        while (true) {
            int code = findStartCode(buffer, scanned, end);
            if (code < 0 && refill()) {
                continue;
            }
            int from = start;
            int to = withoutPadding(buffer, from, code < 0 ? end : code);
            boolean found = insideUnit && to > from;
            insideUnit = true;
            start = code < 0 ? end : code + START_CODE_BYTES;
            scanned = start;
            if (found) {
                return Arrays.copyOfRange(buffer, from, from + Nal.checkSize(to - from, info.name()));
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
        int content = withoutPadding(buffer, start, end);
        end = Math.min(end, content + START_CODE_BYTES);
        int kept = end - start;
        Nal.checkSize(content - start, info.name());
        byte[] next = kept > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
        System.arraycopy(buffer, start, next, 0, kept);
        buffer = next;
        start = 0;
        end = kept;
        scanned = Math.max(0, end - (START_CODE_BYTES - 1));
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
