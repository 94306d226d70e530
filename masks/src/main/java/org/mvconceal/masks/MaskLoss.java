package org.mvconceal.masks;

import java.util.BitSet;

/** The papers' model: macroblocks are erased from pictures that arrived whole. */
public non-sealed interface MaskLoss extends Loss {
    /** The addresses of the picture's lost macroblocks, in a fresh set. Calls may come in any order. */
    BitSet lost(long seed, Site site, Grid grid);
}
