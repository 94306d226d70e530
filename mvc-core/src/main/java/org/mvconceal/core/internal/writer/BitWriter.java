package org.mvconceal.core.internal.writer;

import java.util.Arrays;
import org.mvconceal.core.internal.syntax.NalUnit;

/** Collects an RBSP, most significant bit first (7.2). */
public final class BitWriter {
    private byte[] bytes = new byte[256];
    private int position;

    /** The length of ue(v). */
    public static int ueLength(int value) {
        return 63 - 2 * Integer.numberOfLeadingZeros(value + 1);
    }

    /** The length of se(v). */
    public static int seLength(int value) {
        return 65 - 2 * Integer.numberOfLeadingZeros(Math.abs(value));
    }

    /** Writes the low {@code count} bits of the value, up to 32. */
    public BitWriter bits(int value, int count) {
        int at = position >> 3;
        if (at + 8 > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        int used = position & 7;
        long word = (long) (bytes[at] & 0xFF00 >> used & 0xFF) << 56 | (value & (1L << count) - 1) << 64 - used - count;
        for (int left = used + count; left > 0; left -= 8, word <<= 8) {
            bytes[at++] = (byte) (word >>> 56);
        }
        position += count;
        return this;
    }

    public BitWriter flag(boolean value) {
        return bits(value ? 1 : 0, 1);
    }

    public BitWriter ue(int value) {
        return bits(value + 1, ueLength(value));
    }

    public BitWriter se(int value) {
        return ue(value > 0 ? 2 * value - 1 : -2 * value);
    }

    /** Fills the current byte with ones or zeros. */
    public BitWriter align(boolean ones) {
        return bits(ones ? -1 : 0, -position & 7);
    }

    /** rbsp_trailing_bits. */
    public BitWriter finish() {
        return flag(true).align(false);
    }

    /** The number of bits written. */
    public int position() {
        return position;
    }

    /** Forgets all that follows an earlier position. */
    public void rewind(int earlier) {
        position = earlier;
    }

    /** The header, then the whole bytes written so far with emulation prevention (7.4.1). */
    public byte[] toNalUnit(byte... header) {
        return NalUnit.escape(header, bytes, position >> 3).bytes();
    }
}
