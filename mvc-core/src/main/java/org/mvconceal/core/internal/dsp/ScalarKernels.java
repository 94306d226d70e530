package org.mvconceal.core.internal.dsp;

import static org.mvconceal.core.internal.dsp.Lanes.LOW;
import static org.mvconceal.core.internal.dsp.Lanes.ONES;
import static org.mvconceal.core.internal.dsp.Lanes.load;
import static org.mvconceal.core.internal.dsp.Lanes.store;

/** The portable kernels: eight samples a step, even and odd ones apart in 16-bit lanes. */
class ScalarKernels implements BlockKernels {
    /** Keeps a six-tap sum positive; a multiple of 32, so that it survives the shift. */
    private static final int BIAS = 2560;

    @Override
    public void horizontalHalf(byte[] src, int from, int srcStride, Block dst) {
        byte[] out = dst.samples;
        for (int x = 0; x < dst.width; x += 8) {
            int count = dst.width - x;
            for (int y = dst.height, s = from + x, d = dst.at + x; y > 0; y--, s += srcStride, d += dst.stride) {
                long left = load(src, s - 2);
                long middle = load(src, s);
                long right = load(src, s + 2);
                long even = evenTaps(left, middle, right);
                long odd = oddTaps(left, middle, right, load(src, s + 4));
                store(out, d, round(even) | round(odd) << 8, count);
            }
        }
    }

    @Override
    public void verticalHalf(byte[] src, int from, int srcStride, Block dst) {
        byte[] out = dst.samples;
        for (int x = 0; x < dst.width; x += 8) {
            int count = dst.width - x;
            int s = from + x;
            long a = load(src, s - 2 * srcStride);
            long b = load(src, s - srcStride);
            long c = load(src, s);
            long e = load(src, s + srcStride);
            long f = load(src, s + 2 * srcStride);
            s += 3 * srcStride;
            for (int y = dst.height, d = dst.at + x; y > 0; y--, s += srcStride, d += dst.stride) {
                long g = load(src, s);
                long even = taps(a, b, c, e, f, g);
                long odd = taps(a >>> 8, b >>> 8, c >>> 8, e >>> 8, f >>> 8, g >>> 8);
                store(out, d, round(even) | round(odd) << 8, count);
                a = b;
                b = c;
                c = e;
                e = f;
                f = g;
            }
        }
    }

    @Override
    public void centreHalf(byte[] src, int from, int srcStride, Block dst) {
        long[] rows = dst.rows;
        int end = 2 * dst.height;
        for (int x = 0; x < dst.width; x += 8) {
            for (int i = 0, s = from + x - 2 * srcStride; i < end + 10; i += 2, s += srcStride) {
                long left = load(src, s - 2);
                long middle = load(src, s);
                long right = load(src, s + 2);
                rows[i] = evenTaps(left, middle, right);
                rows[i + 1] = oddTaps(left, middle, right, load(src, s + 4));
            }
            for (int i = 0, d = dst.at + x; i < end; i += 2, d += dst.stride) {
                store(dst.samples, d, secondPass(rows, i) | secondPass(rows, i + 1) << 8, dst.width - x);
            }
        }
    }

    private static long evenTaps(long left, long middle, long right) {
        return taps(left, left >>> 8, middle, middle >>> 8, right, right >>> 8);
    }

    private static long oddTaps(long left, long middle, long right, long beyond) {
        return taps(left >>> 8, middle, middle >>> 8, right, right >>> 8, beyond);
    }

    private static long taps(long a, long b, long c, long d, long e, long f) {
        return (a & LOW) + (f & LOW) + BIAS * ONES + 5 * (4 * ((c & LOW) + (d & LOW)) - (b & LOW) - (e & LOW));
    }

    private static long round(long sums) {
        return Lanes.clip((sums + 16 * ONES >>> 5 & 0x7FF * ONES) + (0x8000 - BIAS / 32) * ONES);
    }

    /** (a - 5b + 20c) / 16 is ((a - b) / 4 + c - b) / 4 + c, and in that form no step outgrows a lane. */
    private static long secondPass(long[] rows, int i) {
        long a = rows[i] + rows[i + 10];
        long b = rows[i + 2] + rows[i + 8];
        long c = rows[i + 4] + rows[i + 6];
        long p = (a | Lanes.SIGN) - b >>> 2 & 0x3FFF * ONES;
        long q = (c | Lanes.SIGN) - b;
        long quarter = (p & q) + ((p ^ q) >>> 1 & 0x7FFF * ONES) >>> 1 & 0x7FFF * ONES;
        int bias = ((0x2000 + 0x8000) / 4 + 2 * BIAS) / 64;
        return Lanes.clip((quarter + c + 32 * ONES >>> 6 & 0x3FF * ONES) + (0x8000 - bias) * ONES);
    }

    @Override
    public void bilinear(byte[] src, int from, int srcStride, int xFrac, int yFrac, Block dst) {
        if (dst.width <= 4) {
            narrowBilinear(src, from, srcStride, xFrac, yFrac, dst);
            return;
        }
        byte[] out = dst.samples;
        for (int x = 0; x < dst.width; x += 8) {
            long evenAbove = 0;
            long oddAbove = 0;
            for (int y = 0, s = from + x, d = dst.at + x; y <= dst.height; y++, s += srcStride) {
                long here = load(src, s);
                long next = load(src, s + 1);
                long even = (8 - xFrac) * (here & LOW) + xFrac * (next & LOW);
                long odd = (8 - xFrac) * (next & LOW) + xFrac * (next >>> 8 & LOW);
                if (y > 0) {
                    long evens = (8 - yFrac) * evenAbove + yFrac * even;
                    store(out, d, sixtyFourths(evens, (8 - yFrac) * oddAbove + yFrac * odd), dst.width - x);
                    d += dst.stride;
                }
                evenAbove = even;
                oddAbove = odd;
            }
        }
    }

    /** Four samples fill only half the lanes, so the odd ones go into the upper half. */
    private static void narrowBilinear(byte[] src, int from, int srcStride, int xFrac, int yFrac, Block dst) {
        long above = 0;
        for (int y = 0, s = from, d = dst.at - dst.stride; y <= dst.height; y++, s += srcStride, d += dst.stride) {
            long here = load(src, s);
            long odd = here >>> 8 & 0x00FF_00FFL;
            long row =
                    (8 - xFrac) * (here & 0x00FF_00FFL | odd << 32) + xFrac * (odd | here << 16 & 0x00FF_00FFL << 32);
            if (y > 0) {
                long means = (8 - yFrac) * above + yFrac * row + 32 * ONES >>> 6 & LOW;
                store(dst.samples, d, means | means >>> 24, dst.width);
            }
            above = row;
        }
    }

    private static long sixtyFourths(long even, long odd) {
        return even + 32 * ONES >>> 6 & LOW | odd + 32 * ONES << 2 & ~LOW;
    }

    @Override
    public void copy(byte[] src, int from, int srcStride, Block dst) {
        byte[] out = dst.samples;
        int stride = dst.stride;
        int x = 0;
        for (; x + 16 <= dst.width; x += 16) {
            for (int y = dst.height, s = from + x, d = dst.at + x; y > 0; y--, s += srcStride, d += stride) {
                store(out, d, load(src, s));
                store(out, d + 8, load(src, s + 8));
            }
        }
        for (; x < dst.width; x += 8) {
            int count = dst.width - x;
            for (int y = dst.height, s = from + x, d = dst.at + x; y > 0; y--, s += srcStride, d += stride) {
                store(out, d, load(src, s), count);
            }
        }
    }

    @Override
    public void average(byte[] src, int from, int srcStride, Block dst) {
        byte[] out = dst.samples;
        int stride = dst.stride;
        for (int x = 0; x < dst.width; x += 8) {
            int count = dst.width - x;
            for (int y = dst.height, s = from + x, d = dst.at + x; y > 0; y--, s += srcStride, d += stride) {
                store(out, d, Lanes.average(load(src, s), load(out, d)), count);
            }
        }
    }

    @Override
    public void mix(byte[] src, int from, int srcStride, int weight, Block dst) {
        byte[] out = dst.samples;
        for (int x = 0; x < dst.width; x += 8) {
            for (int y = dst.height, s = from + x, d = dst.at + x; y > 0; y--, s += srcStride, d += dst.stride) {
                long a = load(out, d);
                long b = load(src, s);
                long even = (a & LOW) * (64 - weight) + (b & LOW) * weight;
                long odd = (a >>> 8 & LOW) * (64 - weight) + (b >>> 8 & LOW) * weight;
                store(out, d, sixtyFourths(even, odd), dst.width - x);
            }
        }
    }

    @Override
    public int sad(byte[] src, int from, int srcStride, Block block) {
        byte[] other = block.samples;
        int total = 0;
        for (int x = 0; x < block.width; x += 8) {
            long inside = block.width - x >= 8 ? -1 : (1L << 8 * (block.width - x)) - 1;
            long sums = 0;
            for (int y = block.height, s = from + x, d = block.at + x; y > 0; y--, s += srcStride, d += block.stride) {
                long a = load(src, s) & inside;
                long b = load(other, d) & inside;
                sums += Lanes.distances(a, b);
            }
            total += Lanes.sum(sums);
        }
        return total;
    }

    @Override
    public void addColumns8x8(int[] rows, byte[] samples, int at, int stride) {
        InverseTransform.addColumns8x8(rows, samples, at, stride);
    }

    @Override
    public void lumaEdge(EdgeFilter filter, byte[] samples, int at, int stride, int strengths) {
        filter.horizontalLuma(samples, at, stride, strengths);
    }
}
