package org.mvconceal.masks;

/** A way to lose data. What is lost depends on this value, a seed and the stream, and on nothing else. */
public sealed interface Loss permits MaskLoss, PacketLoss {
    /** Whether another seed gives another loss. */
    boolean isRandom();

    /** Whether the loss lists the frames that it hits. */
    default boolean namesFrames() {
        return false;
    }
}
