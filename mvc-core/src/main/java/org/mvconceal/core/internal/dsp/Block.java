package org.mvconceal.core.internal.dsp;

/** A movable window on a sample array: where a kernel writes. One thread reuses one instance. */
public final class Block {
    public byte[] samples = new byte[0];
    public int at;
    public int stride;
    public int width;
    public int height;

    /** Room for the first pass of a two-pass filter. */
    final long[] rows = new long[2 * (BlockKernels.MAX_BLOCK + 5)];

    final short[] wideRows = new short[8 * (BlockKernels.MAX_BLOCK + 5)];

    /** A window with its own storage, large enough for any block. */
    public static Block scratch() {
        int side = BlockKernels.MAX_BLOCK;
        return new Block().on(new byte[side * side + side], 0, side, side, side);
    }

    public Block on(byte[] array, int index, int rowStride, int w, int h) {
        samples = array;
        at = index;
        stride = rowStride;
        return size(w, h);
    }

    public Block size(int w, int h) {
        width = w;
        height = h;
        return this;
    }
}
