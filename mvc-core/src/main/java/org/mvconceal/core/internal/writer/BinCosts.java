package org.mvconceal.core.internal.writer;

/** What a CABAC bin costs in a given context state, in units of {@link #BIT}. */
public final class BinCosts {
    /** The cost of one bit. */
    public static final int BIT = 256;

    /** By the state, exclusive-or the bin: even entries are for the more probable symbol. */
    private static final short[] COSTS = new short[128];

    static {
        for (int index = 0; index < 64; index++) {
            double lessProbable = 0.5 * StrictMath.pow(0.01875 / 0.5, index / 63.0);
            COSTS[2 * index] = information(1 - lessProbable);
            COSTS[2 * index + 1] = information(lessProbable);
        }
    }

    private BinCosts() {}

    private static short information(double probability) {
        return (short) Math.round(-BIT * StrictMath.log(probability) / StrictMath.log(2));
    }

    public static int of(int state, int bin) {
        return COSTS[(state ^ bin) & 127];
    }
}
