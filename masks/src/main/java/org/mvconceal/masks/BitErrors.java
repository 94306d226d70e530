package org.mvconceal.masks;

import java.util.stream.IntStream;

/** A binary symmetric channel: inverts each bit with this probability, and drops nothing. */
public record BitErrors(double rate) implements PacketLoss {
    public BitErrors {
        Rates.check(rate);
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public Channel open(long seed) {
        SplitMix random = SplitMix.keyed(seed);
        return new Channel() {
            @Override
            public boolean drops(Site site) {
                return false;
            }

            @Override
            public int[] bitErrors(int bits) {
                IntStream.Builder positions = IntStream.builder();
                for (double at = gap(random); at < bits; at += 1 + gap(random)) {
                    positions.add((int) at);
                }
                return positions.build().toArray();
            }
        };
    }

    /** The geometrically distributed count of good bits before the next error. */
    private double gap(SplitMix random) {
        return rate == 0
                ? Double.POSITIVE_INFINITY
                : Math.floor(StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-rate));
    }
}
