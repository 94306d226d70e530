package org.mvconceal.concealment.restore;

import java.util.Arrays;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.sequences.Plane;

/** A plane of errors, or of derivatives with respect to them. It has no margin. */
@SuppressWarnings("ArrayRecordComponent") // Planes are never compared.
record FloatPlane(float[] values, int width, int height) {
    FloatPlane(int width, int height) {
        this(new float[width * height], width, height);
    }

    static FloatPlane of(Plane plane) {
        FloatPlane out = new FloatPlane(plane.width(), plane.height());
        for (int y = 0, at = 0; y < out.height; y++) {
            for (int x = 0; x < out.width; x++) {
                out.values[at++] = plane.get(x, y);
            }
        }
        return out;
    }

    FloatPlane minus(FloatPlane other) {
        FloatPlane out = new FloatPlane(width, height);
        for (int i = 0; i < values.length; i++) {
            out.values[i] = values[i] - other.values[i];
        }
        return out;
    }

    /** By the taps 1, 2, 1 in both directions, a gap apart. */
    FloatPlane blurred(int gap) {
        FloatPlane out = new FloatPlane(width, height);
        float[] line = new float[width];
        for (int y = 0; y < height; y++) {
            int above = clampedIndex(0, y - gap);
            int below = clampedIndex(0, y + gap);
            for (int x = 0; x < width; x++) {
                line[x] = values[above + x] + 2 * values[y * width + x] + values[below + x];
            }
            for (int x = 0; x < width; x++) {
                out.values[y * width + x] =
                        (line[Math.max(0, x - gap)] + 2 * line[x] + line[Math.min(width - 1, x + gap)]) / 16;
            }
        }
        return out;
    }

    /** One value for each 4x4. */
    FloatPlane meanSquaresOfCells() {
        FloatPlane out = new FloatPlane(width / 4, height / 4);
        for (int y = 0, at = 0; y < height; y++) {
            for (int x = 0; x < width; x++, at++) {
                out.values[y / 4 * out.width + x / 4] += values[at] * values[at] / 16;
            }
        }
        return out;
    }

    void clear() {
        Arrays.fill(values, 0);
    }

    /** The index of the nearest position inside. */
    int clampedIndex(int x, int y) {
        return Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x));
    }

    void setDifference(Plane a, Plane b) {
        for (int y = 0, at = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                values[at++] = a.get(x, y) - b.get(x, y);
            }
        }
    }

    /** A copy of a plane, margin included, without this error. */
    Plane takenOff(Plane decoded) {
        Plane out = new Plane(width, height, decoded.margin());
        for (int y = 0, at = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                out.set(x, y, Samples.clip((int) (decoded.get(x, y) + 0.5f - values[at++])));
            }
        }
        out.extendEdges();
        return out;
    }
}
