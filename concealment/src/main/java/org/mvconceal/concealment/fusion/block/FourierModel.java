package org.mvconceal.concealment.fusion.block;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/**
 * Frequency selective extrapolation, after Seiler and Kaup. The samples around a lost block, weighted by their distance
 * from it, are modelled as a sum of Fourier basis functions, chosen one at a time; the model fills the block. Each step
 * takes only part of the chosen function, since the functions are not orthogonal on the known samples, and low
 * frequencies are preferred. The steps run in the frequency domain, on arrays of real and imaginary pairs.
 */
final class FourierModel {
    /** The weight that is left one luma sample further from the block's centre. */
    private static final double DECAY = 0.81;
    /** The part of a chosen function that is taken. */
    private static final float STEP = 0.5f;

    private static final float CONCEALED_WEIGHT = 0.3f;

    private final int side;
    private final boolean coarse;

    /** The highest frequency that is chosen, in each direction. */
    private final int band;
    /** The side of the area that is modelled, a power of two. */
    private final int n;

    private final FloatFFT_1D fft;
    private final float[] line;
    private final float[] decay;
    private final float[] preference;
    private final float[] weights;
    private final float[] residual;
    private final float[] model;
    private int strongest;
    private float strongestEnergy;

    FourierModel(int side) {
        this(side, false);
    }

    /**
     * A model of luma at half the size and of low frequencies alone. It reads no concealed macroblock but the eight
     * nearest.
     */
    static FourierModel coarse() {
        return new FourierModel(8, true);
    }

    private FourierModel(int side, boolean coarse) {
        this.side = side;
        this.coarse = coarse;
        band = coarse ? side : 2 * side;
        n = 4 * side;
        fft = new FloatFFT_1D(n);
        line = new float[2 * n];
        decay = new float[n * n];
        preference = new float[n * n];
        weights = new float[2 * n * n];
        residual = new float[2 * n * n];
        model = new float[2 * n * n];
        for (int i = 0; i < n * n; i++) {
            int x = i % n;
            int y = i / n;
            double distance = StrictMath.hypot(x - (n - 1) / 2.0, y - (n - 1) / 2.0);
            decay[i] = (float) StrictMath.pow(DECAY, distance * 16 / side);
            double frequency = StrictMath.hypot(Math.min(x, n - x), Math.min(y, n - y)) / (coarse ? 2 * n : n);
            preference[i] = (float) StrictMath.pow(1 - 1.41 * frequency, 6);
        }
    }

    void fit(LostBlock block, int component, int iterations) {
        load(block, component);
        transform(weights, true);
        transform(residual, true);
        strongest = 0;
        for (int i = 0; i < iterations && weights[0] > 0; i++) {
            take(i == 0 ? 1 : STEP);
        }
        transform(model, false);
    }

    void write(byte[] out, int at, int stride) {
        int size = coarse ? 2 * side : side;
        int border = (n - side) / 2;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                float value =
                        coarse ? enlarged(2 * border + x, 2 * border + y) : model[2 * ((border + y) * n + border + x)];
                out[at + y * stride + x] = (byte) Samples.clip(Math.round(128 + value));
            }
        }
    }

    /** The model at a sample of twice the resolution. */
    private float enlarged(int x, int y) {
        int near = 2 * (y / 2 * n + x / 2);
        int across = x % 2 == 0 ? -2 : 2;
        int down = y % 2 == 0 ? -2 * n : 2 * n;
        return (9 * model[near] + 3 * (model[near + across] + model[near + down]) + model[near + across + down]) / 16;
    }

    private void load(LostBlock block, int component) {
        Plane plane = block.picture().samples().plane(component);
        int scale = 16 / side;
        int left = block.x() / scale - (n - side) / 2;
        int top = block.y() / scale - (n - side) / 2;
        Arrays.fill(weights, 0);
        Arrays.fill(residual, 0);
        Arrays.fill(model, 0);
        int half = side / 2;
        for (int cell = 0; cell < 64; cell++) {
            int x = left + half * (cell & 7);
            int y = top + half * (cell >> 3);
            MacroblockStatus status = block.picture().statusAt(x * scale, y * scale);
            boolean outermost = cell % 8 % 7 == 0 || cell / 8 % 7 == 0;
            if (status == MacroblockStatus.LOST || coarse && outermost && status != MacroblockStatus.RECEIVED) {
                continue;
            }
            for (int j = 0; j < half; j++) {
                for (int i = 0, at = (y - top + j) * n + x - left; i < half; i++, at++) {
                    weights[2 * at] = decay[at] * (status == MacroblockStatus.RECEIVED ? 1 : CONCEALED_WEIGHT);
                    residual[2 * at] = weights[2 * at] * (sample(plane, x + i, y + j) - 128);
                }
            }
        }
    }

    private float sample(Plane plane, int x, int y) {
        return coarse
                ? (plane.get(2 * x, 2 * y)
                                + plane.get(2 * x + 1, 2 * y)
                                + plane.get(2 * x, 2 * y + 1)
                                + plane.get(2 * x + 1, 2 * y + 1))
                        / 4f
                : plane.get(x, y);
    }

    /** Adds part of the strongest function and its conjugate to the model, and finds the next one. */
    private void take(float part) {
        int u = strongest % n;
        int v = strongest / n;
        boolean real = 2 * u % n == 0 && 2 * v % n == 0;
        float re = part / weights[0] * residual[2 * strongest] / (real ? 2 : 1);
        float im = real ? 0 : part / weights[0] * residual[2 * strongest + 1];
        model[2 * strongest] += 2 * re;
        model[2 * strongest + 1] += 2 * im;
        strongestEnergy = -1;
        // The spectrum of real samples is symmetric, so half of it is enough.
        for (int row = 0; row <= band; row++) {
            subtract(row, 0, band + 1, u, v, re, im);
            subtract(row, Math.max(band + 1, n - band), n, u, v, re, im);
        }
    }

    private void subtract(int row, int from, int to, int u, int v, float re, float im) {
        int below = (row - v & n - 1) * n;
        int above = (row + v & n - 1) * n;
        for (int k = from, i = row * n + from; k < to; k++, i++) {
            int a = 2 * (below + (k - u & n - 1));
            int b = 2 * (above + (k + u & n - 1));
            float x = residual[2 * i] - re * (weights[a] + weights[b]) + im * (weights[a + 1] - weights[b + 1]);
            float y = residual[2 * i + 1] - re * (weights[a + 1] + weights[b + 1]) - im * (weights[a] - weights[b]);
            residual[2 * i] = x;
            residual[2 * i + 1] = y;
            float energy = (x * x + y * y) * preference[i];
            if (energy > strongestEnergy) {
                strongestEnergy = energy;
                strongest = i;
            }
        }
    }

    /** By rows and then columns, since the library's own two-dimensional transform would start threads. */
    private void transform(float[] values, boolean forward) {
        for (int i = 0; i < 2 * n; i++) {
            int first = i < n ? 2 * n * i : 2 * (i - n);
            int step = i < n ? 2 : 2 * n;
            for (int k = 0; k < n; k++) {
                line[2 * k] = values[first + k * step];
                line[2 * k + 1] = values[first + k * step + 1];
            }
            if (forward) {
                fft.complexForward(line);
            } else {
                fft.complexInverse(line, false);
            }
            for (int k = 0; k < n; k++) {
                values[first + k * step] = line[2 * k];
                values[first + k * step + 1] = line[2 * k + 1];
            }
        }
    }
}
