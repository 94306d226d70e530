package org.mvconceal.core.internal.dsp;

/**
 * The kernels that decoder, encoder and concealers spend their time in. Every implementation gives the same bytes.
 * A kernel may read up to 32 bytes past the end of a source row, and writes only inside the block.
 */
public interface BlockKernels {
    /** The largest block side. */
    int MAX_BLOCK = 32;

    /** Half samples b of 8.4.2.2.1: to the right of each source sample. */
    void horizontalHalf(byte[] src, int from, int srcStride, Block dst);

    /** Half samples h: below each source sample. */
    void verticalHalf(byte[] src, int from, int srcStride, Block dst);

    /** Half samples j: below and to the right of each source sample. */
    void centreHalf(byte[] src, int from, int srcStride, Block dst);

    /** Chroma samples at an offset in eighths (8.4.2.2.2). */
    void bilinear(byte[] src, int from, int srcStride, int xFrac, int yFrac, Block dst);

    void copy(byte[] src, int from, int srcStride, Block dst);

    /** Replaces the block by its mean with the source, rounded up. */
    void average(byte[] src, int from, int srcStride, Block dst);

    /** Replaces the block by {@code (block * (64 - weight) + source * weight + 32) >> 6}, for a weight in 0..64. */
    void mix(byte[] src, int from, int srcStride, int weight, Block dst);

    /** The sum of absolute differences between the source and the block. */
    int sad(byte[] src, int from, int srcStride, Block block);

    /** The second pass of the 8x8 transform (8.5.13), down the columns, which is then added to the samples. */
    void addColumns8x8(int[] rows, byte[] samples, int at, int stride);

    /** Filters the 16 luma lines across a horizontal edge whose strengths are below 4. */
    void lumaEdge(EdgeFilter filter, byte[] samples, int at, int stride, int strengths);
}
