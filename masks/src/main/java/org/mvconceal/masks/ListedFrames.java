package org.mvconceal.masks;

/** Loses the pictures at the listed display frames. */
public record ListedFrames(Ranges frames) implements PacketLoss {
    @Override
    public boolean isRandom() {
        return false;
    }

    @Override
    public boolean namesFrames() {
        return true;
    }

    @Override
    public Channel open(long seed) {
        return site -> frames.contains(site.frame());
    }
}
