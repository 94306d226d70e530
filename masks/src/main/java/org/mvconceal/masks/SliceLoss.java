package org.mvconceal.masks;

/**
 * Loses slices at random.
 *
 * @param burst the mean run of lost slices on a Gilbert-Elliott channel, or 0 for independent losses
 */
public record SliceLoss(double rate, double burst) implements PacketLoss {
    public SliceLoss {
        GilbertElliott.check(rate, burst);
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public Channel open(long seed) {
        GilbertElliott chain = new GilbertElliott(rate, burst, SplitMix.keyed(seed));
        return site -> chain.nextIsLost();
    }
}
