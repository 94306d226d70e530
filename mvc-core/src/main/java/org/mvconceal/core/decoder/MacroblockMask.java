package org.mvconceal.core.decoder;

import java.util.BitSet;

/** Chooses the macroblocks that mask loss erases. */
@FunctionalInterface
public interface MacroblockMask {
    /** The lost addresses of a picture, given by view id and position in display order. Called in decoding order. */
    BitSet lost(int view, int frame, int widthMbs, int heightMbs);
}
