package org.mvconceal.core.internal.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2I;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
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
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
    private static final boolean WIDE = IntVector.SPECIES_PREFERRED.length() >= INTS.length();
    private static final ShortVector SECOND_HALF =
            ShortVector.fromArray(SHORTS, new short[] {0, 0, 0, 0, -1, -1, -1, -1}, 0);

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

    @Override
    public void addColumns8x8(int[] rows, byte[] samples, int at, int stride) {
        if (WIDE) {
            butterflies(rows);
            addRows(rows, samples, at, stride);
        } else {
            super.addColumns8x8(rows, samples, at, stride);
        }
    }

    private static void butterflies(int[] c) {
        IntVector d0 = IntVector.fromArray(INTS, c, 0);
        IntVector d1 = IntVector.fromArray(INTS, c, 8);
        IntVector d2 = IntVector.fromArray(INTS, c, 16);
        IntVector d3 = IntVector.fromArray(INTS, c, 24);
        IntVector d4 = IntVector.fromArray(INTS, c, 32);
        IntVector d5 = IntVector.fromArray(INTS, c, 40);
        IntVector d6 = IntVector.fromArray(INTS, c, 48);
        IntVector d7 = IntVector.fromArray(INTS, c, 56);
        IntVector e0 = d0.add(d4);
        IntVector e1 = d5.sub(d3).sub(d7).sub(d7.lanewise(ASHR, 1));
        IntVector e2 = d0.sub(d4);
        IntVector e3 = d1.add(d7).sub(d3).sub(d3.lanewise(ASHR, 1));
        IntVector e4 = d2.lanewise(ASHR, 1).sub(d6);
        IntVector e5 = d7.sub(d1).add(d5).add(d5.lanewise(ASHR, 1));
        IntVector e6 = d2.add(d6.lanewise(ASHR, 1));
        IntVector e7 = d3.add(d5).add(d1).add(d1.lanewise(ASHR, 1));
        inlineMirror(e0.add(e6), e7.sub(e1.lanewise(ASHR, 2)), c, 0);
        inlineMirror(e2.add(e4), e3.lanewise(ASHR, 2).sub(e5), c, 8);
        inlineMirror(e2.sub(e4), e3.add(e5.lanewise(ASHR, 2)), c, 16);
        inlineMirror(e0.sub(e6), e1.add(e7.lanewise(ASHR, 2)), c, 24);
    }

    /** The sum goes to a row, and the difference to the row as far from the bottom. */
    private static void inlineMirror(IntVector even, IntVector odd, int[] c, int at) {
        even.add(odd).intoArray(c, at);
        even.sub(odd).intoArray(c, 56 - at);
    }

    private static void addRows(int[] c, byte[] samples, int at, int stride) {
        for (int i = 0, d = at; i != 64; i += 8, d += stride) {
            IntVector own = (IntVector) ByteVector.fromArray(BYTES, samples, d).convertShape(B2I, INTS, 0);
            IntVector sum = own.and(0xFF).add(IntVector.fromArray(INTS, c, i).lanewise(ASHR, 6));
            ((ByteVector) sum.max(0).min(255).convertShape(I2B, BYTES, 0)).intoArray(samples, d);
        }
    }

    @Override
    public void lumaEdge(EdgeFilter filter, byte[] samples, int at, int stride, int strengths) {
        for (int rest = strengths, q = at; rest != 0; rest >>>= 16, q += 8) {
            if ((rest & 0xFFFF) != 0) {
                findLimits(filter, samples, q, stride, rest);
                findSteps(filter.steps, samples, q, stride);
                addSteps(filter.steps, samples, q - 2 * stride, stride);
            }
        }
    }

    /**
     * For eight lines (8.7.2.3): how far p1, p0 and q1 may move. In fewer than three methods, the filter is too large for Java to inline its helpers.
     */
    private static void findLimits(EdgeFilter filter, byte[] s, int q, int stride, int strengths) {
        int first = filter.tc0(strengths);
        ShortVector tc0 =
                SECOND_HALF.and((short) (filter.tc0(strengths >> 8) - first)).add((short) first);
        ShortVector p0 = inlineLoad(s, q - stride);
        ShortVector q0 = inlineLoad(s, q);
        ShortVector on = inlineNear(p0, q0, filter.alpha)
                .and(inlineNear(inlineLoad(s, q - 2 * stride), p0, filter.beta))
                .and(inlineNear(inlineLoad(s, q + stride), q0, filter.beta))
                .and(tc0.lanewise(XOR, (short) -1))
                .lanewise(ASHR, 15);
        ShortVector flatP = inlineNear(inlineLoad(s, q - 3 * stride), p0, filter.beta)
                .and(on)
                .lanewise(ASHR, 15);
        ShortVector flatQ = inlineNear(inlineLoad(s, q + 2 * stride), q0, filter.beta)
                .and(on)
                .lanewise(ASHR, 15);
        tc0.and(on).sub(flatP).sub(flatQ).intoArray(filter.steps, 8);
        tc0.and(flatP).intoArray(filter.steps, 0);
        tc0.and(flatQ).intoArray(filter.steps, 24);
    }

    /** Replaces the limits by the changes to p1, p0, q0 and q1. */
    private static void findSteps(short[] steps, byte[] s, int q, int stride) {
        ShortVector p1 = inlineLoad(s, q - 2 * stride);
        ShortVector p0 = inlineLoad(s, q - stride);
        ShortVector q0 = inlineLoad(s, q);
        ShortVector q1 = inlineLoad(s, q + stride);
        ShortVector delta =
                q0.sub(p0).lanewise(LSHL, 2).add(p1).sub(q1).add((short) 4).lanewise(ASHR, 3);
        inlineLimit(delta, steps, 8).neg().intoArray(steps, 16);
        ShortVector mean = p0.add(q0).add((short) 1).lanewise(ASHR, 1);
        inlineLimit(inlineLoad(s, q - 3 * stride).add(mean).lanewise(ASHR, 1).sub(p1), steps, 0);
        inlineLimit(inlineLoad(s, q + 2 * stride).add(mean).lanewise(ASHR, 1).sub(q1), steps, 24);
    }

    private static void addSteps(short[] steps, byte[] s, int at, int stride) {
        for (int i = 0, d = at; i != 32; i += 8, d += stride) {
            inlineStore(inlineClip(inlineLoad(s, d).add(ShortVector.fromArray(SHORTS, steps, i))), s, d);
        }
    }

    /** Negative where the two differ by less than the threshold. */
    private static ShortVector inlineNear(ShortVector a, ShortVector b, int threshold) {
        return a.sub(b).abs().sub((short) threshold);
    }

    /** Limits a step to the bound in the array, and puts it in that one's place. */
    private static ShortVector inlineLimit(ShortVector step, short[] steps, int at) {
        ShortVector bound = ShortVector.fromArray(SHORTS, steps, at);
        ShortVector limited = step.min(bound).max(bound.neg());
        limited.intoArray(steps, at);
        return limited;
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
