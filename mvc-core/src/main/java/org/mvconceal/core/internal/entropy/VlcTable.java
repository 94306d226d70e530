package org.mvconceal.core.internal.entropy;

import java.util.Arrays;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;

/** A variable-length code whose words have at most three bits after their first one bit. */
public final class VlcTable {
    private final int[] lengths;
    private final int[] codes;
    /** By leading zeros and the three bits after the first one: {@code symbol << 5 | length}, or 0. */
    private final short[] lookup = new short[17 * 8];

    /** Lengths and code words by symbol; a length of zero marks an unused symbol. */
    VlcTable(int[] lengths, int... codes) {
        this.lengths = lengths;
        this.codes = codes;
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            int length = lengths[symbol];
            int tail = 31 - Integer.numberOfLeadingZeros(codes[symbol]);
            short entry = (short) (symbol << 5 | length);
            if (codes[symbol] != 0) {
                int from = 8 * (length - tail - 1) + (codes[symbol] << 3 - tail & 7);
                Arrays.fill(lookup, from, from + (8 >> tail), entry);
            } else if (length > 0) {
                Arrays.fill(lookup, 8 * length, lookup.length, entry);
            }
        }
    }

    public int length(int symbol) {
        return lengths[symbol];
    }

    public int code(int symbol) {
        return codes[symbol];
    }

    int read(BitReader in) {
        int next = in.peek();
        int zeros = Math.min(16, Integer.numberOfLeadingZeros(next));
        int entry = lookup[8 * zeros + (next << zeros >>> 28 & 7)];
        if (entry == 0) {
            throw new BitstreamException("a variable-length code is not in its table");
        }
        in.skip(entry & 31);
        return entry >> 5;
    }
}
