package org.mvconceal.core.internal.writer;

import org.mvconceal.core.internal.entropy.CabacContexts;
import org.mvconceal.core.internal.entropy.CabacTables;

/** The arithmetic encoding engine (9.3.4). During a trial it only adds up costs, and leaves no trace. */
final class ArithmeticEncoder {
    /** The cost of the bin that ends the arithmetic code, with its flush. */
    private static final int FLUSH_COST = 10 * BinCosts.BIT;

    final byte[] states = new byte[CabacContexts.COUNT];

    private final byte[] trialStates = new byte[CabacContexts.COUNT];
    private final BitWriter out;
    private boolean trial;
    private int cost;
    private int low;
    private int range;
    private int outstanding;
    private boolean first;
    private long bins;

    ArithmeticEncoder(BitWriter out) {
        this.out = out;
    }

    void start() {
        low = 0;
        range = 510;
        outstanding = 0;
        first = true;
    }

    void startTrial() {
        System.arraycopy(states, 0, trialStates, 0, states.length);
        trial = true;
        cost = 0;
    }

    int endTrial() {
        trial = false;
        return cost;
    }

    /** How many bins have been written. */
    long bins() {
        return bins;
    }

    /** The bits that are decided but wait for a carry. */
    int outstanding() {
        return outstanding;
    }

    /** An action that takes the engine, but not its contexts, back to this point. */
    Runnable checkpoint() {
        int savedLow = low;
        int savedRange = range;
        int savedOutstanding = outstanding;
        boolean savedFirst = first;
        long savedBins = bins;
        return () -> {
            low = savedLow;
            range = savedRange;
            outstanding = savedOutstanding;
            first = savedFirst;
            bins = savedBins;
        };
    }

    void decision(int context, int bin) {
        if (trial) {
            int state = trialStates[context];
            cost += BinCosts.of(state, bin);
            trialStates[context] = CabacTables.NEXT_STATE[2 * state + ((state ^ bin) & 1)];
        } else {
            encode(context, bin);
        }
    }

    private void encode(int context, int bin) {
        int state = states[context];
        int lps = (state ^ bin) & 1;
        int lpsRange = CabacTables.LPS_RANGE[(state & 0x7E) << 1 | range >> 6 & 3];
        range -= lpsRange;
        if (lps != 0) {
            low += range;
            range = lpsRange;
        }
        states[context] = CabacTables.NEXT_STATE[2 * state + lps];
        bins++;
        renormalise();
    }

    /** The low {@code count} bits of the value as bypass bins, the highest first. */
    void bypass(int value, int count) {
        if (trial) {
            cost += count * BinCosts.BIT;
            return;
        }
        for (int i = count - 1; i >= 0; i--) {
            low = 2 * low + (value >> i & 1) * range;
            shiftOut(512);
        }
        bins += count;
    }

    /** The Exp-Golomb suffix of order k (9.3.2.3). */
    void expGolomb(int value, int order) {
        int shifted = value + (1 << order);
        int length = 31 - Integer.numberOfLeadingZeros(shifted);
        bypass(-2, length - order + 1);
        bypass(shifted, length);
    }

    /** After a true bin the code is flushed; its last bit serves as rbsp_stop_one_bit. */
    void terminate(boolean end) {
        if (trial) {
            cost += end ? FLUSH_COST : 0;
            return;
        }
        bins++;
        range -= 2;
        if (end) {
            low += range;
            range = 2;
        }
        renormalise();
        if (end) {
            put(low >> 9 & 1);
            out.bits(low >> 7 & 3 | 1, 2);
        }
    }

    private void renormalise() {
        while (range < 256) {
            shiftOut(256);
            low <<= 1;
            range <<= 1;
        }
    }

    private void shiftOut(int quarter) {
        if (low < quarter) {
            put(0);
        } else if (low >= 2 * quarter) {
            low -= 2 * quarter;
            put(1);
        } else {
            low -= quarter;
            outstanding++;
        }
    }

    private void put(int bit) {
        out.bits(bit, first ? 0 : 1);
        first = false;
        while (outstanding > 0) {
            int count = Math.min(outstanding, 32);
            out.bits(bit - 1, count);
            outstanding -= count;
        }
    }
}
