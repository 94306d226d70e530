package org.mvconceal.core.internal.syntax;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.Consumer;

/** A NAL unit with its header read (7.3.1, H.7.3.1.1). */
public final class NalUnit {
    public static final int SLICE = 1;
    public static final int PARTITION_A = 2;
    public static final int PARTITION_B = 3;
    public static final int PARTITION_C = 4;
    public static final int IDR_SLICE = 5;
    public static final int SEI = 6;
    public static final int SPS = 7;
    public static final int PPS = 8;
    public static final int PREFIX = 14;
    public static final int SUBSET_SPS = 15;
    public static final int EXTENSION_SLICE = 20;

    private final byte[] bytes;

    /** Wraps a unit's bytes, from its header on, with their emulation prevention. */
    public NalUnit(byte[] bytes) {
        this.bytes = bytes;
    }

    /** A unit made of a header and the first {@code length} bytes of an RBSP, with emulation prevention added. */
    public static NalUnit escape(byte[] header, byte[] rbsp, int length) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(header.length + length + 16);
        out.writeBytes(header);
        int zeros = 0;
        for (int i = 0; i < length; i++) {
            if (zeros == 2 && (rbsp[i] & 0xFF) <= 3) {
                out.write(3);
                zeros = 0;
            }
            out.write(rbsp[i]);
            zeros = rbsp[i] == 0 ? zeros + 1 : 0;
        }
        return new NalUnit(out.toByteArray());
    }

    /** This unit after a change to its RBSP from a byte offset on. */
    public NalUnit edit(int from, Consumer<byte[]> change) {
        byte[] rbsp = rbsp(bytes.length);
        int length = contentLength(rbsp);
        int start = Math.min(from, length);
        byte[] tail = Arrays.copyOfRange(rbsp, start, length);
        change.accept(tail);
        System.arraycopy(tail, 0, rbsp, start, tail.length);
        return escape(Arrays.copyOf(bytes, hasMvcHeader() ? 4 : 1), rbsp, contentLength(rbsp));
    }

    /** The length without trailing zero bytes. */
    static int contentLength(byte[] rbsp) {
        int length = rbsp.length;
        while (length > 0 && rbsp[length - 1] == 0) {
            length--;
        }
        return length;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** nal_unit_type; 0, which is unspecified, for an empty unit. */
    public int type() {
        return bytes.length == 0 ? 0 : bytes[0] & 31;
    }

    public int refIdc() {
        return bytes[0] >> 5 & 3;
    }

    /** Whether this is data partition B or C, which holds residual and has no slice header. */
    public boolean isResidualPartition() {
        return type() == PARTITION_B || type() == PARTITION_C;
    }

    /**
     * Whether this starts with a slice header, of the base view or of another view; scalable (SVC) slices do not count.
     */
    public boolean isSlice() {
        return type() == SLICE
                || type() == PARTITION_A
                || type() == IDR_SLICE
                || type() == EXTENSION_SLICE && hasMvcHeader();
    }

    public boolean hasMvcHeader() {
        return (type() == PREFIX || type() == EXTENSION_SLICE) && bytes.length >= 4 && bytes[1] >= 0;
    }

    public boolean idr() {
        return hasMvcHeader() ? (bytes[1] & 0x40) == 0 : type() == IDR_SLICE;
    }

    /** From the MVC header, as are the two flags below. */
    public int viewId() {
        return (bytes[2] & 0xFF) << 2 | bytes[3] >> 6 & 3;
    }

    public boolean anchor() {
        return (bytes[3] & 4) != 0;
    }

    public boolean interView() {
        return (bytes[3] & 2) != 0;
    }

    /** A reader at the start of the payload. */
    public BitReader payload() {
        return payload(bytes.length);
    }

    /** A reader of no more than the first {@code limit} bytes of the payload. */
    public BitReader payload(int limit) {
        return new BitReader(rbsp(limit));
    }

    private byte[] rbsp(int limit) {
        int start = hasMvcHeader() ? 4 : 1;
        int end = Math.min(bytes.length, start + limit);
        byte[] rbsp = new byte[end + BitReader.PADDING];
        int length = 0;
        for (int i = start + 2; i < end; i++) {
            if (bytes[i] == 3 && bytes[i - 1] == 0 && bytes[i - 2] == 0) {
                System.arraycopy(bytes, start, rbsp, length, i - start);
                length += i - start;
                start = i + 1;
            }
        }
        System.arraycopy(bytes, start, rbsp, length, end - start);
        return rbsp;
    }
}
