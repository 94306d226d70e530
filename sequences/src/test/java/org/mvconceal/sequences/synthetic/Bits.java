package org.mvconceal.sequences.synthetic;

import java.io.ByteArrayOutputStream;
import java.util.BitSet;

/** Writes the syntax elements of one NAL unit (7.2), without any of the product's code. */
final class Bits {
    private final BitSet bits = new BitSet();
    private int length;

    Bits u(int count, int value) {
        for (int i = count - 1; i >= 0; i--) {
            bits.set(length++, (value >> i & 1) != 0);
        }
        return this;
    }

    Bits flag(boolean value) {
        return u(1, value ? 1 : 0);
    }

    Bits ue(int value) {
        return u(63 - 2 * Integer.numberOfLeadingZeros(value + 1), value + 1);
    }

    Bits se(int value) {
        return ue(value > 0 ? 2 * value - 1 : -2 * value);
    }

    Bits append(Bits other) {
        for (int i = 0; i < other.length; i++) {
            flag(other.bits.get(i));
        }
        return this;
    }

    Bits align() {
        return u(-length & 7, 0);
    }

    byte[] unit(boolean reference, int type) {
        flag(true).align();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write((reference ? 0x60 : 0) | type);
        for (int at = 0, zeros = 0; at < length; at += 8) {
            int value = 0;
            for (int i = at; i < at + 8; i++) {
                value = 2 * value + (bits.get(i) ? 1 : 0);
            }
            if (zeros == 2 && value <= 3) {
                out.write(3);
                zeros = 0;
            }
            out.write(value);
            zeros = value == 0 ? zeros + 1 : 0;
        }
        return out.toByteArray();
    }
}
