package org.mvconceal.core.kernel;

import org.mvconceal.core.internal.dsp.Lanes;

/** Arithmetic on small runs and blocks of 8-bit samples in arrays. */
public final class Samples {
    private static final float[] LEVELS = new float[256];

    static {
        for (int i = 0; i < LEVELS.length; i++) {
            LEVELS[i] = i;
        }
    }

    private Samples() {}

    /** A sample's value. This looks it up, which is quicker than a conversion. */
    public static float asFloat(byte sample) {
        return LEVELS[sample & 0xFF];
    }

    /** The nearest value in 0..255. */
    public static int clip(int value) {
        return Lanes.clip(value);
    }

    /** Adds a number from -255 to 255 to the first samples of an array, a multiple of eight, with clipping. */
    public static void add(byte[] samples, int count, int number) {
        for (int i = 0; i < count; i += 8) {
            Lanes.store(samples, i, Lanes.add(Lanes.load(samples, i), number));
        }
    }

    /** The sum of absolute differences between two 4x4 blocks. */
    public static int sad4x4(byte[] a, int atA, int strideA, byte[] b, int atB, int strideB) {
        return Lanes.sum(Lanes.distances(Lanes.loadHalves(a, atA, strideA), Lanes.loadHalves(b, atB, strideB))
                + Lanes.distances(
                        Lanes.loadHalves(a, atA + 2 * strideA, strideA),
                        Lanes.loadHalves(b, atB + 2 * strideB, strideB)));
    }

    /** The sum of a 4x4 block. */
    public static int sum4x4(byte[] samples, int at, int stride) {
        long upper = Lanes.loadHalves(samples, at, stride);
        long lower = Lanes.loadHalves(samples, at + 2 * stride, stride);
        return Lanes.sum(
                (upper & Lanes.LOW) + (upper >>> 8 & Lanes.LOW) + (lower & Lanes.LOW) + (lower >>> 8 & Lanes.LOW));
    }
}
