package org.mvconceal.core.internal.entropy;

import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;

/** The arithmetic decoding engine (9.3.1.2, 9.3.3.2). */
final class ArithmeticDecoder {
    final byte[] states = new byte[CabacContexts.COUNT];

    private BitReader in;
    private int nextByte;
    private int range;
    /** codIOffset, followed by {@link #spare} bits that are read ahead. */
    private long offset;

    private int spare;

    ArithmeticDecoder(BitReader in) {
        this.in = in;
    }

    /** Starts at the reader's position, which is on a byte boundary. */
    void start(BitReader reader) {
        in = reader;
        nextByte = reader.position() >> 3;
        range = 510;
        offset = 0;
        spare = -9;
        refill();
        BitstreamException.check("the first value of the arithmetic code", (int) (offset >> spare), 0, 509);
    }

    /** How far the standard's bit-by-bit engine would have read. */
    int bitPosition() {
        return 8 * nextByte - spare;
    }

    int decision(int context) {
        int state = states[context];
        int lpsRange = CabacTables.LPS_RANGE[(state & 0x7E) << 1 | range >> 6 & 3];
        int mpsRange = range - lpsRange;
        long scaled = (long) mpsRange << spare;
        // All ones for the less probable symbol: no branch, because its outcome is as random as the data.
        long lps = scaled - 1 - offset >> 63;
        offset -= scaled & lps;
        int chosen = mpsRange + (lpsRange - mpsRange & (int) lps);
        int shift = Integer.numberOfLeadingZeros(chosen) - 23;
        range = chosen << shift;
        states[context] = CabacTables.NEXT_STATE[2 * state - (int) lps & 0xFF];
        spare -= shift;
        if (spare < 0) {
            refill();
        }
        return (state ^ (int) lps) & 1;
    }

    int bypass() {
        if (--spare < 0) {
            refill();
        }
        long scaled = (long) range << spare;
        long one = scaled - 1 - offset >> 63;
        offset -= scaled & one;
        return (int) one & 1;
    }

    boolean terminate() {
        range -= 2;
        if (offset >= (long) range << spare) {
            return true;
        }
        if (range < 256) {
            range <<= 1;
            if (--spare < 0) {
                refill();
            }
        }
        return false;
    }

    /** The Exp-Golomb suffix of order k (9.3.2.3). */
    int expGolomb(int order) {
        int k = order;
        int value = 0;
        while (bypass() != 0) {
            value += 1 << k;
            k = BitstreamException.check("the length of an escape code", k + 1, 0, 16);
        }
        while (--k >= 0) {
            value += bypass() << k;
        }
        return value;
    }

    private void refill() {
        offset = offset << 32 | Integer.toUnsignedLong(in.wordAt(nextByte));
        nextByte += 4;
        spare += 32;
    }
}
