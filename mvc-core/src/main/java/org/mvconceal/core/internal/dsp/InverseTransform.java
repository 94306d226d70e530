package org.mvconceal.core.internal.dsp;

import java.util.Arrays;

/** The inverse transforms of 8.5.10 to 8.5.13. Coefficients are in raster order. */
public final class InverseTransform {
    private InverseTransform() {}

    /** Adds a 4x4 residual to the samples and zeroes the coefficients. */
    public static void add4x4(int[] c, byte[] samples, int at, int stride) {
        c[0] += 32;
        for (int i = 0; i < 16; i += 4) {
            int e0 = c[i] + c[i + 2];
            int e1 = c[i] - c[i + 2];
            int e2 = (c[i + 1] >> 1) - c[i + 3];
            int e3 = c[i + 1] + (c[i + 3] >> 1);
            c[i] = e0 + e3;
            c[i + 1] = e1 + e2;
            c[i + 2] = e1 - e2;
            c[i + 3] = e0 - e3;
        }
        for (int i = 0; i < 4; i++) {
            int g0 = c[i] + c[i + 8];
            int g1 = c[i] - c[i + 8];
            int g2 = (c[i + 4] >> 1) - c[i + 12];
            int g3 = c[i + 4] + (c[i + 12] >> 1);
            add(samples, at + i, g0 + g3);
            add(samples, at + i + stride, g1 + g2);
            add(samples, at + i + 2 * stride, g1 - g2);
            add(samples, at + i + 3 * stride, g0 - g3);
        }
        Arrays.fill(c, 0, 16, 0);
    }

    /** Adds an 8x8 residual to the samples and zeroes the coefficients. */
    public static void add8x8(int[] c, byte[] samples, int at, int stride) {
        c[0] += 32;
        for (int i = 0; i < 8; i++) {
            butterfly8(c, 8 * i, 1);
        }
        Kernels.blocks().addColumns8x8(c, samples, at, stride);
        Arrays.fill(c, 0, 64, 0);
    }

    static void addColumns8x8(int[] c, byte[] samples, int at, int stride) {
        for (int i = 0; i < 8; i++) {
            butterfly8(c, i, 8);
        }
        for (int y = 0; y < 8; y++) {
            for (int x = 0; x < 8; x++) {
                add(samples, at + y * stride + x, c[8 * y + x]);
            }
        }
    }

    /** Adds the residual of a block of side 4 or 8 whose only coefficient is the first. */
    public static void addDc(int dc, int side, byte[] samples, int at, int stride) {
        int residual = Math.max(-255, Math.min(255, dc + 32 >> 6));
        for (int y = 0, row = at; y < side; y++, row += stride) {
            Lanes.store(samples, row, Lanes.add(Lanes.load(samples, row), residual), side);
        }
    }

    /** The 4x4 transform of luma DC coefficients, in place; it is its own inverse up to scale. */
    public static void hadamard4x4(int[] c) {
        for (int i = 0; i < 4; i++) {
            hadamard4(c, 4 * i, 1);
        }
        for (int i = 0; i < 4; i++) {
            hadamard4(c, i, 4);
        }
    }

    /** The 2x2 transform of chroma DC coefficients, in place. */
    public static void hadamard2x2(int[] c, int at) {
        int a = c[at] + c[at + 1];
        int b = c[at] - c[at + 1];
        int d = c[at + 2] + c[at + 3];
        int e = c[at + 2] - c[at + 3];
        c[at] = a + d;
        c[at + 1] = b + e;
        c[at + 2] = a - d;
        c[at + 3] = b - e;
    }

    private static void hadamard4(int[] c, int at, int step) {
        int a = c[at] + c[at + step];
        int b = c[at] - c[at + step];
        int d = c[at + 2 * step] + c[at + 3 * step];
        int e = c[at + 2 * step] - c[at + 3 * step];
        c[at] = a + d;
        c[at + step] = a - d;
        c[at + 2 * step] = b - e;
        c[at + 3 * step] = b + e;
    }

    private static void butterfly8(int[] c, int at, int step) {
        int d1 = c[at + step];
        int d2 = c[at + 2 * step];
        int d3 = c[at + 3 * step];
        int d5 = c[at + 5 * step];
        int d6 = c[at + 6 * step];
        int d7 = c[at + 7 * step];
        int e0 = c[at] + c[at + 4 * step];
        int e1 = d5 - d3 - d7 - (d7 >> 1);
        int e2 = c[at] - c[at + 4 * step];
        int e3 = d1 + d7 - d3 - (d3 >> 1);
        int e4 = (d2 >> 1) - d6;
        int e5 = d7 - d1 + d5 + (d5 >> 1);
        int e6 = d2 + (d6 >> 1);
        int e7 = d3 + d5 + d1 + (d1 >> 1);
        int f1 = e1 + (e7 >> 2);
        int f3 = e3 + (e5 >> 2);
        int f5 = (e3 >> 2) - e5;
        int f7 = e7 - (e1 >> 2);
        c[at] = e0 + e6 + f7;
        c[at + step] = e2 + e4 + f5;
        c[at + 2 * step] = e2 - e4 + f3;
        c[at + 3 * step] = e0 - e6 + f1;
        c[at + 4 * step] = e0 - e6 - f1;
        c[at + 5 * step] = e2 - e4 - f3;
        c[at + 6 * step] = e2 + e4 - f5;
        c[at + 7 * step] = e0 + e6 - f7;
    }

    private static void add(byte[] samples, int at, int residual) {
        samples[at] = (byte) Lanes.clip((samples[at] & 0xFF) + (residual >> 6));
    }
}
