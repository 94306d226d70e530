package org.mvconceal.concealment.restore;

import java.util.Arrays;

/**
 * Motion compensation of a square block as a linear operator, with its adjoint. Positions count eighths of a sample.
 * Beyond its edges a plane repeats them, as a reference picture does. An instance serves one thread.
 */
final class BlockShift {
    private static final int TAPS = 4;
    private static final int REACH = TAPS - 1;
    private static final int STRIDE = 16 + 2 * REACH;

    /** The parameter of the cubic convolution kernel. */
    private static final float SHARPNESS = -0.75f;

    /** Rows or columns in an array: a step leads along one, and a gap to the next. */
    private static final class Lines {
        float[] values = {};
        int first;
        int step;
        int gap;

        Lines on(float[] array, int at, int along, int across) {
            values = array;
            first = at;
            step = along;
            gap = across;
            return this;
        }
    }

    private final Lines input = new Lines();
    private final Lines output = new Lines();

    /** By eighth: the taps for the samples from one before the position to two after it. */
    private final float[][] taps = new float[8][];

    private final float[] patch = new float[STRIDE * STRIDE];
    private final float[] between = new float[STRIDE * STRIDE];

    /** Luma gets a cubic that is close to the six-tap filter, and chroma the standard's own bilinear one. */
    BlockShift(int component) {
        for (int i = 0; i < 8; i++) {
            float t = i / 8f;
            taps[i] = component == 0
                    ? new float[] {outerTap(t), innerTap(t), innerTap(1 - t), outerTap(1 - t)}
                    : new float[] {0, 1 - t, t, 0};
        }
    }

    private static float innerTap(float distance) {
        return ((SHARPNESS + 2) * distance - (SHARPNESS + 3)) * distance * distance + 1;
    }

    private static float outerTap(float beyondOne) {
        return SHARPNESS * beyondOne * (1 - beyondOne) * (1 - beyondOne);
    }

    /** Adds a multiple of the block at a position of a plane to a block of an array. */
    void forward(FloatPlane from, int ex, int ey, int side, float weight, float[] to, int at, int stride) {
        int x = (ex >> 3) - 1;
        int y = (ey >> 3) - 1;
        float[] source = from.values();
        int first = y * from.width() + x;
        int width = from.width();
        if (!isInside(from, x, y, side)) {
            for (int j = 0; j < side + REACH; j++) {
                for (int i = 0; i < side + REACH; i++) {
                    patch[j * STRIDE + i] = source[from.clampedIndex(x + i, y + j)];
                }
            }
            source = patch;
            first = 0;
            width = STRIDE;
        }
        if (((ex | ey) & 7) == 0) {
            add(source, first + width + 1, width, side, weight, to, at, stride);
        } else if ((ey & 7) == 0) {
            gather(
                    input.on(source, first + width, 1, width),
                    taps[ex & 7],
                    weight,
                    side,
                    side,
                    output.on(to, at, 1, stride));
        } else if ((ex & 7) == 0) {
            gather(
                    input.on(source, first + 1, width, 1),
                    taps[ey & 7],
                    weight,
                    side,
                    side,
                    output.on(to, at, stride, 1));
        } else {
            Arrays.fill(between, 0, side * (side + REACH), 0);
            gather(
                    input.on(source, first, 1, width),
                    taps[ex & 7],
                    1,
                    side,
                    side + REACH,
                    output.on(between, 0, 1, side));
            gather(input.on(between, 0, side, 1), taps[ey & 7], weight, side, side, output.on(to, at, stride, 1));
        }
    }

    /** The transpose of {@link #forward}: spreads a multiple of a block of an array over the plane. */
    void adjoint(FloatPlane to, int ex, int ey, int side, float weight, float[] from, int at, int stride) {
        int x = (ex >> 3) - 1;
        int y = (ey >> 3) - 1;
        boolean inside = isInside(to, x, y, side);
        float[] target = inside ? to.values() : patch;
        int first = inside ? y * to.width() + x : 0;
        int width = inside ? to.width() : STRIDE;
        if (!inside) {
            Arrays.fill(patch, 0);
        }
        if (((ex | ey) & 7) == 0) {
            add(from, at, stride, side, weight, target, first + width + 1, width);
        } else if ((ey & 7) == 0) {
            scatter(
                    input.on(from, at, 1, stride),
                    taps[ex & 7],
                    weight,
                    side,
                    side,
                    output.on(target, first + width, 1, width));
        } else if ((ex & 7) == 0) {
            scatter(
                    input.on(from, at, stride, 1),
                    taps[ey & 7],
                    weight,
                    side,
                    side,
                    output.on(target, first + 1, width, 1));
        } else {
            Arrays.fill(between, 0, side * (side + REACH), 0);
            scatter(input.on(from, at, stride, 1), taps[ey & 7], weight, side, side, output.on(between, 0, side, 1));
            scatter(
                    input.on(between, 0, 1, side),
                    taps[ex & 7],
                    1,
                    side,
                    side + REACH,
                    output.on(target, first, 1, width));
        }
        for (int j = 0; !inside && j < side + REACH; j++) {
            for (int i = 0; i < side + REACH; i++) {
                to.values()[to.clampedIndex(x + i, y + j)] += patch[j * STRIDE + i];
            }
        }
    }

    private static boolean isInside(FloatPlane plane, int x, int y, int side) {
        return x >= 0 && y >= 0 && x + side + REACH <= plane.width() && y + side + REACH <= plane.height();
    }

    private static void add(
            float[] from, int first, int fromStride, int side, float weight, float[] to, int at, int stride) {
        for (int row = 0; row < side; row++, first += fromStride, at += stride) {
            for (int i = 0; i < side; i += 2) {
                to[at + i] += weight * from[first + i];
                to[at + i + 1] += weight * from[first + i + 1];
            }
        }
    }

    /** Filters lines, and adds the result to others. */
    private static void gather(Lines input, float[] taps, float weight, int length, int lines, Lines output) {
        float[] from = input.values;
        float[] to = output.values;
        int fromStep = input.step;
        int step = output.step;
        float t0 = weight * taps[0];
        float t1 = weight * taps[1];
        float t2 = weight * taps[2];
        float t3 = weight * taps[3];
        for (int line = 0, first = input.first, at = output.first;
                line < lines;
                line++, first += input.gap, at += output.gap) {
            float a = from[first];
            float b = from[first + fromStep];
            float c = from[first + 2 * fromStep];
            for (int i = 0, s = first + 3 * fromStep, o = at; i < length; i += 2, s += 2 * fromStep, o += 2 * step) {
                float d = from[s];
                float e = from[s + fromStep];
                to[o] += t0 * a + t1 * b + (t2 * c + t3 * d);
                to[o + step] += t0 * b + t1 * c + (t2 * d + t3 * e);
                a = c;
                b = d;
                c = e;
            }
        }
    }

    /** The transpose of {@link #gather}. */
    private static void scatter(Lines input, float[] taps, float weight, int length, int lines, Lines output) {
        float[] from = input.values;
        float[] to = output.values;
        int fromStep = input.step;
        int step = output.step;
        float t0 = weight * taps[0];
        float t1 = weight * taps[1];
        float t2 = weight * taps[2];
        float t3 = weight * taps[3];
        for (int line = 0, first = input.first, at = output.first;
                line < lines;
                line++, first += input.gap, at += output.gap) {
            float a = 0;
            float b = 0;
            float c = 0;
            int o = at;
            for (int i = 0, s = first; i < length; i += 2, s += 2 * fromStep, o += 2 * step) {
                float d = from[s];
                float e = from[s + fromStep];
                to[o] += t3 * a + t2 * b + (t1 * c + t0 * d);
                to[o + step] += t3 * b + t2 * c + (t1 * d + t0 * e);
                a = c;
                b = d;
                c = e;
            }
            to[o] += t3 * a + t2 * b + t1 * c;
            to[o + step] += t3 * b + t2 * c;
            to[o + 2 * step] += t3 * c;
        }
    }
}
