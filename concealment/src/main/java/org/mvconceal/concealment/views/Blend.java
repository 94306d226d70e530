package org.mvconceal.concealment.views;

import java.util.Arrays;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** A picture mixed from weighted predictions of overlapping windows, one 16x16 window around each 8x8 block. */
final class Blend {
    private static final int WINDOW = 2 * Matches.BLOCK;

    private final Picture picture;
    private final float[][] sums = new float[3][];
    private final float[][] weights = new float[3][];
    /** By component, the window that is being built. */
    private final float[][] window = new float[3][WINDOW * WINDOW];

    private final Interpolator interpolator = new Interpolator();
    private final byte[] fetched = new byte[WINDOW * WINDOW + 8];
    private int left;
    private int top;

    Blend(Picture picture) {
        this.picture = picture;
        for (int component = 0; component < 3; component++) {
            sums[component] = new float
                    [picture.plane(component).width() * picture.plane(component).height()];
            weights[component] = new float[sums[component].length];
        }
    }

    /** Starts an empty window around the block with this centre. */
    void start(int x, int y) {
        left = x - WINDOW / 2;
        top = y - WINDOW / 2;
        for (float[] samples : window) {
            Arrays.fill(samples, 0);
        }
    }

    /** Adds a multiple of what a vector points to. */
    void add(DecodedPicture source, int mv, float factor) {
        for (int component = 0; component < 3; component++) {
            int count = fetch(source, mv, component);
            for (int i = 0; i < count; i++) {
                window[component][i] += factor * (fetched[i] & 0xFF);
            }
        }
    }

    /** Adds a multiple of the mean of what a vector points to. */
    void addMean(DecodedPicture source, int mv, float factor) {
        for (int component = 0; component < 3; component++) {
            int count = fetch(source, mv, component);
            int sum = 0;
            for (int i = 0; i < count; i++) {
                sum += fetched[i] & 0xFF;
            }
            for (int i = 0; i < count; i++) {
                window[component][i] += factor * sum / count;
            }
        }
    }

    private int fetch(DecodedPicture source, int mv, int component) {
        Plane plane = source.samples().plane(component);
        int side = sideOf(component);
        if (component == 0) {
            interpolator.luma(plane, 4 * left + Mv.x(mv), 4 * top + Mv.y(mv), side, side, fetched, 0, side);
        } else {
            interpolator.chroma(plane, 4 * left + Mv.x(mv), 4 * top + Mv.y(mv), side, side, fetched, 0, side);
        }
        return side * side;
    }

    private static int sideOf(int component) {
        return component == 0 ? WINDOW : WINDOW / 2;
    }

    /** Mixes the window in with a positive weight that falls towards its rim. */
    void mix(float weight) {
        for (int component = 0; component < 3; component++) {
            Plane plane = picture.plane(component);
            int side = sideOf(component);
            int x = left * side / WINDOW;
            int y = top * side / WINDOW;
            for (int j = Math.max(0, -y); j < Math.min(side, plane.height() - y); j++) {
                for (int i = Math.max(0, -x); i < Math.min(side, plane.width() - x); i++) {
                    float share = weight * (side - Math.abs(2 * i + 1 - side)) * (side - Math.abs(2 * j + 1 - side));
                    int at = (y + j) * plane.width() + x + i;
                    sums[component][at] += share * window[component][j * side + i];
                    weights[component][at] += share;
                }
            }
        }
    }

    /** Writes the picture, once every block has had a window. */
    void finish() {
        for (int component = 0; component < 3; component++) {
            Plane plane = picture.plane(component);
            for (int at = 0; at < sums[component].length; at++) {
                int value = Math.round(sums[component][at] / weights[component][at]);
                plane.set(at % plane.width(), at / plane.width(), Math.max(0, Math.min(255, value)));
            }
        }
    }
}
