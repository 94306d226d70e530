package org.mvconceal.core.internal.dsp;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Arithmetic on eight samples at once in a {@code long}, and on four of them widened to 16-bit lanes. */
public final class Lanes {
    /** One in each 16-bit lane; a multiple of it is a constant in each lane. */
    public static final long ONES = 0x0001_0001_0001_0001L;
    /** The low byte of each 16-bit lane: the even samples of eight. */
    public static final long LOW = 0xFF * ONES;

    static final long SIGN = ONES << 15;

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Lanes() {}

    public static long load(byte[] samples, int at) {
        return (long) LONG.get(samples, at);
    }

    /** Four samples, and the four that lie a distance further on. */
    public static long loadHalves(byte[] samples, int at, int distance) {
        return (int) INT.get(samples, at) & 0xFFFF_FFFFL | (long) (int) INT.get(samples, at + distance) << 32;
    }

    static void storeHalves(byte[] samples, int at, int distance, long eight) {
        INT.set(samples, at, (int) eight);
        INT.set(samples, at + distance, (int) (eight >>> 32));
    }

    public static void store(byte[] samples, int at, long eight) {
        LONG.set(samples, at, eight);
    }

    /** Stores the first {@code count} of eight samples, or all of them when the count is larger. */
    public static void store(byte[] samples, int at, long eight, int count) {
        if (count >= 8) {
            LONG.set(samples, at, eight);
        } else {
            storeSome(samples, at, eight, count);
        }
    }

    private static void storeSome(byte[] samples, int at, long eight, int count) {
        if (count == 4) {
            INT.set(samples, at, (int) eight);
            return;
        }
        for (int i = 0; i < count; i++) {
            samples[at + i] = (byte) (eight >>> 8 * i);
        }
    }

    /** The means of eight pairs of samples, rounded up. */
    public static long average(long a, long b) {
        return (a | b) - ((a ^ b) >>> 1 & 0x7F7F_7F7F_7F7F_7F7FL);
    }

    /** Clips four lanes, each holding a signed value plus 0x8000, to 0..255. */
    static long clip(long biased) {
        return (biased & ~LOW) == SIGN ? biased & LOW : saturate(biased);
    }

    static long saturate(long biased) {
        long positive = biased & spread(biased);
        return (positive | spread(positive + (0x8000 - 256) * ONES)) & LOW;
    }

    /** 0x7FFF in the lanes whose top bit is set, zero in the others. */
    static long spread(long lanes) {
        long signs = lanes & SIGN;
        return signs - (signs >>> 15);
    }

    /** The absolute differences of eight samples, summed in pairs into four lanes. */
    public static long distances(long a, long b) {
        // Where b is the larger, the mean of b and the complement of a has its top bit set, and both are complemented.
        long larger = (~a & b) + (~(a ^ b) >>> 1 & 0x7F7F_7F7F_7F7F_7F7FL) & 0x8080_8080_8080_8080L;
        long flip = (larger << 1) - (larger >>> 7);
        long eight = (a ^ flip) - (b ^ flip);
        return (eight & LOW) + (eight >>> 8 & LOW);
    }

    /** Adds a number from -255 to 255 to eight samples, with clipping. */
    public static long add(long eight, int number) {
        long biased = (0x8000 + number) * ONES;
        return clip((eight & LOW) + biased) | clip((eight >>> 8 & LOW) + biased) << 8;
    }

    /** The sum of four lanes, which must fit 16 bits. */
    public static int sum(long lanes) {
        return (int) (lanes * ONES >>> 48);
    }

    /** Clip1 of the standard. */
    public static int clip(int value) {
        return (value & ~0xFF) == 0 ? value : ~value >> 31 & 0xFF;
    }
}
