package org.mvconceal.masks;

import java.util.BitSet;

/** The papers' model: macroblocks are erased from pictures that arrived whole. */
public non-sealed interface MaskLoss extends Loss {
    /** The addresses of the picture's lost macroblocks, in a fresh set. Calls may come in any order. */
    BitSet lost(long seed, Site site, Grid grid);

    /**
     * The same for a picture that can only lose a macroblock of an even row together with the one below it. A pair is
     * lost if either of the two is; a random loss draws whole pairs, and so keeps its rate.
     */
    default BitSet lostInPairs(long seed, Site site, Grid grid) {
        BitSet pairs = new BitSet();
        lost(seed, site, grid).stream().forEach(address -> pairs.set(grid.pairOf(address)));
        return grid.macroblocksOf(pairs);
    }
}
