package org.mvconceal.concealment.fusion.block;

/**
 * Predictions of one macroblock's window, each with the vector that stands for it in chroma and in the motion field.
 */
final class Hypotheses {
    static final int CAPACITY = 48;

    final byte[][] windows = new byte[CAPACITY][Template.WINDOW];
    final SearchedPicture[] sources = new SearchedPicture[CAPACITY];
    final int[] vectors = new int[CAPACITY];
    int size;

    /** Returns the window to fill. */
    byte[] add(SearchedPicture source, int mv) {
        sources[size] = source;
        vectors[size] = mv;
        return windows[size++];
    }
}
