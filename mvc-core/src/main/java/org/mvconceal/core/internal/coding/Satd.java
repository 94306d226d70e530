package org.mvconceal.core.internal.coding;

import static org.mvconceal.core.internal.dsp.Lanes.LOW;
import static org.mvconceal.core.internal.dsp.Lanes.ONES;
import static org.mvconceal.core.internal.dsp.Lanes.load;

import org.mvconceal.core.internal.dsp.Lanes;

/** Half the sum of the absolute 4x4 Hadamard coefficients of a difference: a quick measure of its cost to code. */
final class Satd {
    private static final long BIAS = ONES << 15;
    private static final long EVEN_LANES = 0x0000_FFFF_0000_FFFFL;

    private Satd() {}

    /** For a width of 4 or a multiple of 8, and a height that is a multiple of 4. */
    static int of(byte[] a, int atA, int strideA, byte[] b, int atB, int strideB, int width, int height) {
        long lanes = width == 4 ? LOW >>> 32 : LOW;
        int sum = 0;
        for (int y = 0; y < height; y += 4) {
            for (int x = 0; x < width; x += 8) {
                sum += twoBlocks(a, atA + y * strideA + x, strideA, b, atB + y * strideB + x, strideB, lanes);
            }
        }
        return sum;
    }

    /**
     * Two blocks side by side, in 16-bit lanes that may borrow from each other until the end. A bias on the first
     * sample reaches every coefficient, and so makes all lanes positive. A block's coefficients add up to 16 times
     * its first sample, so half their absolute sum is the sum of the positive ones less 8 times that sample.
     */
    private static int twoBlocks(byte[] a, int atA, int strideA, byte[] b, int atB, int strideB, long lanes) {
        long a0 = load(a, atA);
        long b0 = load(b, atB);
        long a1 = load(a, atA + strideA);
        long b1 = load(b, atB + strideB);
        long even0 = (a0 & lanes) - (b0 & lanes) + BIAS;
        long odd0 = (a0 >>> 8 & lanes) - (b0 >>> 8 & lanes);
        long even1 = (a1 & lanes) - (b1 & lanes);
        long odd1 = (a1 >>> 8 & lanes) - (b1 >>> 8 & lanes);
        long a2 = load(a, atA + 2 * strideA);
        long b2 = load(b, atB + 2 * strideB);
        long a3 = load(a, atA + 3 * strideA);
        long b3 = load(b, atB + 3 * strideB);
        long even2 = (a2 & lanes) - (b2 & lanes);
        long odd2 = (a2 >>> 8 & lanes) - (b2 >>> 8 & lanes);
        long even3 = (a3 & lanes) - (b3 & lanes);
        long odd3 = (a3 >>> 8 & lanes) - (b3 >>> 8 & lanes);
        long firsts = (even0 & 0xFFFF) + (even0 >>> 32 & 0xFFFF) - 2 * 0x8000;
        int positives = Lanes.sum(rest(even0 + even1, odd0 + odd1, even2 + even3, odd2 + odd3)
                + rest(even0 - even1, odd0 - odd1, even2 - even3, odd2 - odd3));
        return positives - 8 * (int) firsts;
    }

    private static long rest(long evenA, long oddA, long evenB, long oddB) {
        return across(evenA + evenB, oddA + oddB) + across(evenA - evenB, oddA - oddB);
    }

    /** The two horizontal stages; the second pairs neighbouring lanes. */
    private static long across(long even, long odd) {
        long sums = even + odd;
        long differences = even - odd;
        long left = sums & EVEN_LANES | differences << 16 & ~EVEN_LANES;
        long right = (sums >>> 16 & EVEN_LANES | differences & ~EVEN_LANES) - BIAS;
        return positivePart(left + right) + positivePart(left - right);
    }

    private static long positivePart(long biased) {
        long signs = biased & BIAS;
        return biased & signs - (signs >>> 15);
    }
}
