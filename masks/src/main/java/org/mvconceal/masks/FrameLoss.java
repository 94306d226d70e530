package org.mvconceal.masks;

import java.util.HashMap;
import java.util.Map;

/**
 * Loses whole pictures at random. Each view has a channel of its own, so a burst runs along one view in decoding order.
 *
 * @param burst the mean run of lost pictures, or 0 for independent losses
 */
public record FrameLoss(double rate, double burst) implements PacketLoss {
    public FrameLoss {
        GilbertElliott.check(rate, burst);
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public Channel open(long seed) {
        Map<Integer, ViewChannel> views = new HashMap<>();
        return site -> views.computeIfAbsent(
                        site.view(),
                        view -> new ViewChannel(new GilbertElliott(rate, burst, SplitMix.keyed(seed, view))))
                .drops(site);
    }

    private static final class ViewChannel implements Channel {
        private final GilbertElliott chain;
        private int accessUnit = -1;
        private boolean lost;

        ViewChannel(GilbertElliott chain) {
            this.chain = chain;
        }

        @Override
        public boolean drops(Site site) {
            if (site.accessUnit() != accessUnit) {
                accessUnit = site.accessUnit();
                lost = chain.nextIsLost();
            }
            return lost;
        }
    }
}
