package org.mvconceal.core.internal.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, for blocks of 16 or 32 samples a row: even and odd samples apart in 16-bit lanes, as
 * in the scalar kernels. Narrower blocks, chroma and plain moves gain nothing, and stay scalar.
 */
final class VectorKernels extends ScalarKernels {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_128;
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128;

    /** Without such registers the API falls back to code that is far slower than the scalar kernels. */
    VectorKernels() {
        if (ShortVector.SPECIES_PREFERRED.vectorBitSize() < SHORTS.vectorBitSize()) {
            throw new UnsupportedOperationException("the CPU has no 128-bit vectors");
        }
    }

    @Override
    public void horizontalHalf(byte[] src, int from, int srcStride, Block dst) {
        if (dst.width % 16 == 0) {
            half(src, from, srcStride, 1, dst);
        } else {
            super.horizontalHalf(src, from, srcStride, dst);
        }
    }

    @Override
    public void verticalHalf(byte[] src, int from, int srcStride, Block dst) {
        if (dst.width % 16 == 0) {
            half(src, from, srcStride, srcStride, dst);
        } else {
            super.verticalHalf(src, from, srcStride, dst);
        }
    }

    private static void half(byte[] src, int from, int srcStride, int step, Block dst) {
        short[] sums = dst.wideRows;
        for (int x = 0; x < dst.width; x += 16) {
            firstPass(src, from + x, srcStride, step, sums, dst.height);
            pack(sums, 5, dst, x);
        }
    }

    @Override
    public void centreHalf(byte[] src, int from, int srcStride, Block dst) {
        if (dst.width % 16 != 0) {
            super.centreHalf(src, from, srcStride, dst);
            return;
        }
        for (int x = 0; x < dst.width; x += 16) {
            firstPass(src, from + x - 2 * srcStride, srcStride, 1, dst.wideRows, dst.height + 5);
            secondPass(dst.wideRows, dst.height);
            pack(dst.wideRows, 6, dst, x);
        }
    }

    /** The six-tap sums of sixteen samples a row: the eight even ones, then the eight odd ones. */
    private static void firstPass(byte[] src, int from, int srcStride, int step, short[] sums, int rows) {
        for (int i = 0; i < 2 * rows; i++) {
            int at = from + (i >> 1) * srcStride + (i & 1);
            ShortVector inner = evens(src, at).add(evens(src, at + step));
            ShortVector middle = evens(src, at - step).add(evens(src, at + 2 * step));
            ShortVector outer = evens(src, at - 2 * step).add(evens(src, at + 3 * step));
            inner.lanewise(LSHL, 2).sub(middle).mul((short) 5).add(outer).intoArray(sums, 8 * i);
        }
    }

    /** In place, and in the same steps as the scalar kernel, so that none outgrows 16 bits. */
    private static void secondPass(short[] sums, int rows) {
        for (int at = 0; at < 16 * rows; at += 8) {
            ShortVector a = lanes(sums, at).add(lanes(sums, at + 80));
            ShortVector b = lanes(sums, at + 16).add(lanes(sums, at + 64));
            ShortVector c = lanes(sums, at + 32).add(lanes(sums, at + 48));
            ShortVector p = a.sub(b).lanewise(ASHR, 2);
            ShortVector q = c.sub(b);
            ShortVector mean = p.and(q).add(p.lanewise(XOR, q).lanewise(ASHR, 1));
            mean.lanewise(ASHR, 1).add(c).intoArray(sums, at);
        }
    }

    /** Rounds, clips and interleaves the sums into the block. */
    private static void pack(short[] sums, int shift, Block dst, int x) {
        short rounding = (short) (1 << shift - 1);
        for (int y = 0; y < dst.height; y++) {
            ShortVector even = clip(lanes(sums, 16 * y).add(rounding).lanewise(ASHR, shift));
            ShortVector odd = clip(lanes(sums, 16 * y + 8).add(rounding).lanewise(ASHR, shift));
            even.or(odd.lanewise(LSHL, 8)).reinterpretAsBytes().intoArray(dst.samples, dst.at + y * dst.stride + x);
        }
    }

    @Override
    public int sad(byte[] src, int from, int srcStride, Block block) {
        return block.width == 16 && block.height <= 16
                ? wideSad(src, from, srcStride, block)
                : super.sad(src, from, srcStride, block);
    }

    private static int wideSad(byte[] src, int from, int srcStride, Block block) {
        ShortVector sums = ShortVector.zero(SHORTS);
        for (int i = 0; i < 2 * block.height; i++) {
            ShortVector a = evens(src, from + (i >> 1) * srcStride + (i & 1));
            sums = sums.add(a.sub(evens(block.samples, block.at + (i >> 1) * block.stride + (i & 1)))
                    .abs());
        }
        return sums.reduceLanes(ADD) & 0xFFFF;
    }

    private static ShortVector evens(byte[] src, int at) {
        return ByteVector.fromArray(BYTES, src, at).reinterpretAsShorts().and((short) 0xFF);
    }

    private static ShortVector lanes(short[] values, int at) {
        return ShortVector.fromArray(SHORTS, values, at);
    }

    private static ShortVector clip(ShortVector values) {
        return values.max((short) 0).min((short) 255);
    }
}
