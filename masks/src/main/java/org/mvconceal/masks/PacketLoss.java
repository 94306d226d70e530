package org.mvconceal.masks;

/** The physical model: slice packets vanish or change on their way to the decoder. */
public non-sealed interface PacketLoss extends Loss {
    /** A channel in its starting state. */
    Channel open(long seed);
}
