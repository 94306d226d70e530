package org.mvconceal.masks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Loses a share of each picture's macroblocks, drawn without replacement in proportion to their weights. One of weight
 * zero is never lost, so a picture with few others loses less than the rate.
 *
 * @param weights gives a picture's weights by macroblock address
 */
public record WeightedMask(double rate, BiFunction<Site, Grid, double[]> weights) implements MaskLoss {
    public WeightedMask {
        Rates.check(rate);
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public BitSet lost(long seed, Site site, Grid grid) {
        double[] weight = weights.apply(site, grid);
        if (weight.length != grid.size()) {
            throw new LossException(weight.length + " weights do not fit a picture of " + grid + " macroblocks");
        }
        SplitMix random = SplitMix.keyed(seed, site.view(), site.frame());
        int count = random.round(rate * grid.size());
        // An exponential race: the first to arrive are a weighted sample.
        double[] arrival = new double[weight.length];
        for (int address = 0; address < weight.length; address++) {
            arrival[address] = -StrictMath.log(1 - random.nextDouble()) / weight[address];
        }
        BitSet lost = new BitSet();
        IntStream.range(0, weight.length)
                .filter(address -> weight[address] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(address -> arrival[address]))
                .limit(count)
                .forEachOrdered(lost::set);
        return lost;
    }

    /** A pair has the lesser weight of its two. */
    @Override
    public BitSet lostInPairs(long seed, Site site, Grid grid) {
        double[] single = weights.apply(site, grid);
        double[] paired = new double[grid.pairs().size()];
        Arrays.fill(paired, Double.POSITIVE_INFINITY);
        for (int address = 0; address < single.length; address++) {
            paired[grid.pairOf(address)] = Math.min(paired[grid.pairOf(address)], single[address]);
        }
        return grid.macroblocksOf(new WeightedMask(rate, (place, pairs) -> paired).lost(seed, site, grid.pairs()));
    }
}
