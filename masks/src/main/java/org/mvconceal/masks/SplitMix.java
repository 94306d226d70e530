package org.mvconceal.masks;

/** Steele, Lea and Flood's SplitMix64, spelled out so that a seed means the same loss on every JDK. */
final class SplitMix {
    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    private long state;

    SplitMix(long state) {
        this.state = state;
    }

    /** A generator of its own for each seed and list of keys. */
    static SplitMix keyed(long seed, long... keys) {
        long state = new SplitMix(seed).nextLong();
        for (long key : keys) {
            state = new SplitMix(state ^ key).nextLong();
        }
        return new SplitMix(state);
    }

    long nextLong() {
        state += GAMMA;
        long z = (state ^ state >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }

    /** Uniform in [0, 1). */
    double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** Uniform in [0, bound). */
    int nextInt(int bound) {
        return (int) ((nextLong() >>> 32) * bound >>> 32);
    }

    /** Rounds up or down at random, so that the mean of the results is the value. */
    int round(double value) {
        return (int) (value + nextDouble());
    }
}
