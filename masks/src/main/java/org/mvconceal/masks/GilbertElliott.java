package org.mvconceal.masks;

/** A two-state Markov chain that loses everything in its bad state and nothing in its good one. */
final class GilbertElliott {
    /** The burst length that stands for independent losses. */
    static final double INDEPENDENT = 0;

    private final SplitMix random;
    private final double lossAfterGood;
    private final double lossAfterBad;
    private double lossNext;

    GilbertElliott(double rate, double burst, SplitMix random) {
        this.random = random;
        boolean memoryless = burst == INDEPENDENT;
        lossAfterBad = memoryless ? rate : 1 - 1 / burst;
        lossAfterGood = memoryless ? rate : rate / (burst * (1 - rate));
        lossNext = rate;
    }

    static void check(double rate, double burst) {
        Rates.check(rate);
        if (burst != INDEPENDENT && !(burst >= 1 && Double.isFinite(burst))) {
            throw new LossException("the mean burst length is " + burst + "; it must be at least 1");
        }
        if (burst != INDEPENDENT && rate > burst / (burst + 1)) {
            throw new LossException("bursts of mean length " + burst + " cannot lose more than "
                    + (int) (100 * burst / (burst + 1)) + "%; lengthen them or lower the rate");
        }
    }

    boolean nextIsLost() {
        boolean lost = random.nextDouble() < lossNext;
        lossNext = lost ? lossAfterBad : lossAfterGood;
        return lost;
    }
}
