package org.mvconceal.core.internal.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, eight samples a step in 16-bit lanes. Narrower blocks stay scalar.
 *
 * <p>A vector that passes through a call which is not inlined goes to the heap, and that is many times slower. So the
 * helpers must be inlined, which the launcher orders, and {@link VectorTrial} finds out if they are not.
 */
final class VectorKernels extends ScalarKernels {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_64;
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128;

    /** Without such registers the API falls back to code that is far slower than the scalar kernels. */
    VectorKernels() {
        if (ShortVector.SPECIES_PREFERRED.vectorBitSize() < SHORTS.vectorBitSize()) {
            throw new UnsupportedOperationException("the CPU has no 128-bit vectors");
        }
    }

    @Override
    public void horizontalHalf(byte[] src, int from, int srcStride, Block dst) {
        if (dst.width % 8 != 0) {
            super.horizontalHalf(src, from, srcStride, dst);
            return;
        }
        for (int x = 0; x < dst.width; x += 8) {
            horizontal(src, from + x, srcStride, dst.samples, dst.at + x, dst.stride, dst.height);
        }
    }

    private static void horizontal(byte[] src, int from, int srcStride, byte[] out, int at, int stride, int height) {
        for (int y = height, s = from, d = at; y != 0; y--, s += srcStride, d += stride) {
            inlineStore(inlineClip(inlineRowTaps(src, s).add((short) 16).lanewise(ASHR, 5)), out, d);
        }
    }

    @Override
    public void verticalHalf(byte[] src, int from, int srcStride, Block dst) {
        if (dst.width % 8 != 0) {
            super.verticalHalf(src, from, srcStride, dst);
            return;
        }
        for (int x = 0; x < dst.width; x += 8) {
            vertical(src, from + x, srcStride, dst.samples, dst.at + x, dst.stride, dst.height);
        }
    }

    private static void vertical(byte[] src, int from, int srcStride, byte[] out, int at, int stride, int height) {
        ShortVector a = inlineLoad(src, from - 2 * srcStride);
        ShortVector b = inlineLoad(src, from - srcStride);
        ShortVector c = inlineLoad(src, from);
        ShortVector e = inlineLoad(src, from + srcStride);
        ShortVector f = inlineLoad(src, from + 2 * srcStride);
        for (int y = height, s = from + 3 * srcStride, d = at; y != 0; y--, s += srcStride, d += stride) {
            ShortVector g = inlineLoad(src, s);
            inlineStore(
                    inlineClip(inlineTaps(a.add(g), b.add(f), c.add(e))
                            .add((short) 16)
                            .lanewise(ASHR, 5)),
                    out,
                    d);
            a = b;
            b = c;
            c = e;
            e = f;
            f = g;
        }
    }

    @Override
    public void centreHalf(byte[] src, int from, int srcStride, Block dst) {
        if (dst.width % 8 != 0) {
            super.centreHalf(src, from, srcStride, dst);
            return;
        }
        for (int x = 0; x < dst.width; x += 8) {
            firstPass(src, from + x - 2 * srcStride, srcStride, dst.wideRows, dst.height + 5);
            secondPass(dst.wideRows, dst.samples, dst.at + x, dst.stride, dst.height);
        }
    }

    private static void firstPass(byte[] src, int from, int srcStride, short[] rows, int height) {
        for (int i = 0, s = from; i != 8 * height; i += 8, s += srcStride) {
            inlineRowTaps(src, s).intoArray(rows, i);
        }
    }

    /** In the same steps as the scalar kernel, so that none outgrows 16 bits. */
    private static void secondPass(short[] rows, byte[] out, int at, int stride, int height) {
        for (int i = 0, d = at; i != 8 * height; i += 8, d += stride) {
            ShortVector middle = inlinePair(rows, i + 8, i + 32);
            ShortVector inner = inlinePair(rows, i + 16, i + 24);
            ShortVector p = inlinePair(rows, i, i + 40).sub(middle).lanewise(ASHR, 2);
            ShortVector q = inner.sub(middle);
            ShortVector mean = p.and(q).add(p.lanewise(XOR, q).lanewise(ASHR, 1));
            inlineStore(
                    inlineClip(mean.lanewise(ASHR, 1).add(inner).add((short) 32).lanewise(ASHR, 6)), out, d);
        }
    }

    private static ShortVector inlinePair(short[] rows, int one, int other) {
        return ShortVector.fromArray(SHORTS, rows, one).add(ShortVector.fromArray(SHORTS, rows, other));
    }

    @Override
    public void bilinear(byte[] src, int from, int srcStride, int xFrac, int yFrac, Block dst) {
        if (dst.width % 8 != 0) {
            super.bilinear(src, from, srcStride, xFrac, yFrac, dst);
            return;
        }
        for (int x = 0; x < dst.width; x += 8) {
            chroma(src, from + x, srcStride, xFrac, yFrac, dst.samples, dst.at + x, dst.stride, dst.height);
        }
    }

    private static void chroma(
            byte[] src, int from, int srcStride, int xFrac, int yFrac, byte[] out, int at, int stride, int height) {
        ShortVector above = ShortVector.zero(SHORTS);
        for (int y = -1, s = from; y != height; y++, s += srcStride) {
            ShortVector row = inlineBetween(inlineLoad(src, s), inlineLoad(src, s + 1), xFrac);
            if (y >= 0) {
                inlineStore(inlineBetween(above, row, yFrac).add((short) 32).lanewise(ASHR, 6), out, at + y * stride);
            }
            above = row;
        }
    }

    @Override
    public void mix(byte[] src, int from, int srcStride, int weight, Block dst) {
        if (dst.width % 8 != 0) {
            super.mix(src, from, srcStride, weight, dst);
            return;
        }
        for (int x = 0; x < dst.width; x += 8) {
            weigh(src, from + x, srcStride, weight, dst.samples, dst.at + x, dst.stride, dst.height);
        }
    }

    private static void weigh(
            byte[] src, int from, int srcStride, int weight, byte[] out, int at, int stride, int height) {
        for (int y = height, s = from, d = at; y != 0; y--, s += srcStride, d += stride) {
            ShortVector own = inlineLoad(out, d);
            inlineStore(
                    inlineLoad(src, s)
                            .sub(own)
                            .mul((short) weight)
                            .add((short) 32)
                            .lanewise(ASHR, 6)
                            .add(own),
                    out,
                    d);
        }
    }

    @Override
    public int sad(byte[] src, int from, int srcStride, Block block) {
        if (block.width % 8 != 0) {
            return super.sad(src, from, srcStride, block);
        }
        int total = 0;
        for (int x = 0; x < block.width; x += 8) {
            total += distance(src, from + x, srcStride, block.samples, block.at + x, block.stride, block.height);
        }
        return total;
    }

    private static int distance(byte[] src, int from, int srcStride, byte[] other, int at, int stride, int height) {
        ShortVector sums = ShortVector.zero(SHORTS);
        for (int y = height, s = from, d = at; y != 0; y--, s += srcStride, d += stride) {
            sums = sums.add(inlineLoad(src, s).sub(inlineLoad(other, d)).abs());
        }
        return sums.reduceLanes(ADD) & 0xFFFF;
    }

    /** Eight times the value at so many eighths of the way. */
    private static ShortVector inlineBetween(ShortVector a, ShortVector b, int eighths) {
        return a.lanewise(LSHL, 3).add(b.sub(a).mul((short) eighths));
    }

    private static ShortVector inlineRowTaps(byte[] src, int at) {
        return inlineTaps(
                inlineLoad(src, at - 2).add(inlineLoad(src, at + 3)),
                inlineLoad(src, at - 1).add(inlineLoad(src, at + 2)),
                inlineLoad(src, at).add(inlineLoad(src, at + 1)));
    }

    private static ShortVector inlineTaps(ShortVector outer, ShortVector middle, ShortVector inner) {
        return inner.lanewise(LSHL, 2).sub(middle).mul((short) 5).add(outer);
    }

    private static ShortVector inlineLoad(byte[] src, int at) {
        return ((ShortVector) ByteVector.fromArray(BYTES, src, at).convertShape(B2S, SHORTS, 0)).and((short) 0xFF);
    }

    private static void inlineStore(ShortVector samples, byte[] out, int at) {
        ((ByteVector) samples.convertShape(S2B, BYTES, 0)).intoArray(out, at);
    }

    private static ShortVector inlineClip(ShortVector values) {
        return values.max((short) 0).min((short) 255);
    }
}
