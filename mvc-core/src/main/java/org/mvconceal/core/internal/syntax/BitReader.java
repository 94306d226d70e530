package org.mvconceal.core.internal.syntax;

import org.mvconceal.core.internal.dsp.Lanes;

/** Reads the descriptors of 7.2 from an RBSP. */
public final class BitReader {
    /** Zero bytes that the array must have after the data. */
    static final int PADDING = 16;

    private final byte[] data;
    /** The position of rbsp_stop_one_bit. */
    private final int end;

    private int position;

    BitReader(byte[] data) {
        this.data = data;
        int last = NalUnit.contentLength(data) - 1;
        end = last < 0 ? 0 : 8 * last + 7 - Integer.numberOfTrailingZeros(data[last]);
    }

    /** The next 32 bits, without consuming them. */
    public int peek() {
        return (int) (Long.reverseBytes(Lanes.load(data, position >> 3)) << (position & 7) >>> 32);
    }

    /** The four bytes from a byte offset, or zero past the data. */
    public int wordAt(int offset) {
        return offset + 8 > data.length ? 0 : Integer.reverseBytes((int) Lanes.load(data, offset));
    }

    public void skip(int count) {
        position += count;
        if (position > end + 1) {
            throw new BitstreamException("the data ends early");
        }
    }

    /** u(n) for n in 0..32. */
    public int bits(int count) {
        int value = (int) (Integer.toUnsignedLong(peek()) >>> 32 - count);
        skip(count);
        return value;
    }

    public boolean flag() {
        return bits(1) != 0;
    }

    /** ue(v); values of 2^31 and more come out negative. */
    public int ue() {
        int next = peek();
        int zeros = Integer.numberOfLeadingZeros(next);
        if (zeros < 16) {
            skip(2 * zeros + 1);
            return (next >>> 31 - 2 * zeros) - 1;
        }
        skip(BitstreamException.check("the length of an Exp-Golomb prefix", zeros, 0, 31));
        return bits(zeros + 1) - 1;
    }

    public int ue(String field, int max) {
        return BitstreamException.check(field, ue(), 0, max);
    }

    public int se() {
        int code = ue();
        return (code & 1) != 0 ? (code >>> 1) + 1 : -(code >>> 1);
    }

    public int se(String field, int min, int max) {
        return BitstreamException.check(field, se(), min, max);
    }

    /** The bits before rbsp_stop_one_bit that are still unread; negative once that bit is read. */
    public int remaining() {
        return end - position;
    }

    public int position() {
        return position;
    }

    public void seek(int bitPosition) {
        skip(bitPosition - position);
    }
}
