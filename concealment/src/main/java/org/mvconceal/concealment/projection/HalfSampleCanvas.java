package org.mvconceal.concealment.projection;

import java.util.stream.IntStream;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.sequences.Plane;

/** One plane at twice its resolution, on which samples are projected. Samples that land on one place are averaged. */
final class HalfSampleCanvas {
    /** Of the 9x9 median. */
    private static final int RADIUS = 4;

    private final int width;
    private final int height;
    private final int[] sums;
    private final int[] weights;
    private final int[] window = new int[(2 * RADIUS + 1) * (2 * RADIUS + 1)];

    HalfSampleCanvas(int planeWidth, int planeHeight) {
        width = 2 * planeWidth;
        height = 2 * planeHeight;
        sums = new int[width * height];
        weights = new int[sums.length];
    }

    /** Each sample covers 2x2 places at the half sample nearest to where its velocity takes it. */
    void project(Plane source, VectorField flow, int distance, int weight) {
        int side = source.width() / flow.columns();
        float toPlaces = distance * side / 8f;
        for (int cell = 0; cell < flow.size(); cell++) {
            int left = flow.left(cell) * side / 4;
            int top = flow.top(cell) * side / 4;
            int dx = (int) Math.max(-width, Math.min(width, Math.rint(flow.x(cell) * toPlaces)));
            int dy = (int) Math.max(-height, Math.min(height, Math.rint(flow.y(cell) * toPlaces)));
            for (int y = Math.max(2 * top, -dy); y < Math.min(2 * (top + side), height - dy); y++) {
                for (int x = Math.max(2 * left, -dx); x < Math.min(2 * (left + side), width - dx); x++) {
                    int at = (y + dy) * width + x + dx;
                    sums[at] += weight * source.get(x >> 1, y >> 1);
                    weights[at] += weight;
                }
            }
        }
    }

    /** Fills the holes from their rims inward, each place by the median of the filled ones around it. */
    void fillHoles() {
        for (int at = 0; at < sums.length; at++) {
            if (weights[at] > 0) {
                sums[at] = value(at);
                weights[at] = 1;
            }
        }
        int[] holes =
                IntStream.range(0, sums.length).filter(at -> weights[at] == 0).toArray();
        int count = holes.length == sums.length ? 0 : holes.length;
        int[] medians = new int[count];
        while (count > 0) {
            for (int i = 0; i < count; i++) {
                medians[i] = median(holes[i] % width, holes[i] / width);
            }
            int left = 0;
            for (int i = 0; i < count; i++) {
                if (medians[i] < 0) {
                    holes[left++] = holes[i];
                } else {
                    sums[holes[i]] = medians[i];
                    weights[holes[i]] = 1;
                }
            }
            count = left;
        }
    }

    /** Negative if no place nearby is filled. */
    private int median(int x, int y) {
        int count = 0;
        for (int j = Math.max(0, y - RADIUS); j <= Math.min(height - 1, y + RADIUS); j++) {
            for (int i = Math.max(0, x - RADIUS); i <= Math.min(width - 1, x + RADIUS); i++) {
                if (weights[j * width + i] > 0) {
                    window[count++] = sums[j * width + i];
                }
            }
        }
        // Bit by bit, the largest value that at most half of them lie below.
        int median = 0;
        for (int bit = 128; bit > 0 && count > 0; bit >>= 1) {
            int below = 0;
            for (int i = 0; i < count; i++) {
                below += (window[i] - (median | bit)) >>> 31;
            }
            median |= below <= count / 2 ? bit : 0;
        }
        return count == 0 ? -1 : median;
    }

    private int value(int at) {
        return (sums[at] + weights[at] / 2) / weights[at];
    }

    /** Averages each 2x2 places into a sample. A place that is still a hole keeps what the plane holds. */
    void reduceInto(Plane plane) {
        for (int y = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x++) {
                int sum = 2;
                for (int i = 0; i < 4; i++) {
                    int at = (2 * y + (i >> 1)) * width + 2 * x + (i & 1);
                    sum += weights[at] == 0 ? plane.get(x, y) : value(at);
                }
                plane.set(x, y, sum >> 2);
            }
        }
    }
}
