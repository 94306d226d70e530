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
