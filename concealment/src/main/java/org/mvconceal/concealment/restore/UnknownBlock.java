package org.mvconceal.concealment.restore;

import java.util.Arrays;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * The error that starts in one macroblock, as a sum of layers whose coefficients have unit variance: one for each
 * sample, and four interpolated grids. Two grids are levels. The other two are a displacement, and are multiplied by
 * the picture's gradient, since a wrong vector is the commonest error. The sum is scaled by the deviation to expect.
 */
final class UnknownBlock {
    /** How much each layer weighs. */
    private static final float SAMPLES = 0.8f;

    private static final float FINE_LEVEL = 0.5f;
    private static final float COARSE_LEVEL = 0.4f;
    private static final float DISPLACEMENT = 0.5f;

    /** Added to the squared gradient, so that a flat block's noise is not taken for something that can be displaced. */
    private static final float FLAT = 10;

    private static final float GRID_SHARE = 0.3f;

    /** By grid: its nodes a side, and where its coefficients start after the samples'. */
    private static final int[] NODES = {5, 3, 3, 3};

    private static final int[] STARTS = {0, 25, 34, 43, 52};

    /** By plane: the estimate so far. */
    final float[][] coefficients = new float[3][];

    private final int x;
    private final int y;
    private final Picture samples;
    private final float[] deviations = new float[16];
    private final float[] gridWeights;

    /**
     * The variances are those of the 4x4 luma cells. Chroma takes them too, as only their ratio to the links' matters.
     */
    UnknownBlock(DecodedPicture picture, int address, float[] variances) {
        x = 16 * (address % picture.widthMbs());
        y = 16 * (address / picture.widthMbs());
        samples = picture.samples();
        for (int cell = 0; cell < 16; cell++) {
            deviations[cell] = (float) Math.sqrt(variances[cell]);
        }
        Plane luma = samples.luma();
        float energy = 0;
        for (int i = 0; i < 256; i++) {
            int at = luma.index(x + (i & 15), y + (i >> 4));
            float across = slope(luma.samples(), at, 1);
            float down = slope(luma.samples(), at, luma.stride());
            energy += (across * across + down * down) / 256;
        }
        float displacement = DISPLACEMENT / (float) Math.sqrt(energy + FLAT);
        gridWeights = new float[] {FINE_LEVEL, COARSE_LEVEL, displacement, displacement};
        Arrays.setAll(coefficients, component -> new float[size(component)]);
    }

    static int sampleCount(int component) {
        return component == 0 ? 256 : 64;
    }

    /** The number of coefficients; the samples' come first. */
    static int size(int component) {
        return sampleCount(component) + STARTS[NODES.length];
    }

    float variance(int cell) {
        return deviations[cell] * deviations[cell];
    }

    /** Adds the error that coefficients stand for to a plane. */
    void forward(float[] values, int at, int component, FloatPlane error) {
        int side = component == 0 ? 16 : 8;
        Plane picture = samples.plane(component);
        float[] lines = new float[4 * 5];
        for (int row = 0; row < side; row++) {
            interpolateRow(values, at + side * side, row, side, lines, false);
            int out = (y * side / 16 + row) * error.width() + x * side / 16;
            int in = picture.index(x * side / 16, y * side / 16 + row);
            for (int quarter = 0, i = 0; quarter < 4; quarter++) {
                float deviation = deviations[4 * (4 * row / side) + quarter];
                for (float right = 2f / side; right < 1; right += 4f / side, i++) {
                    float across = slope(picture.samples(), in + i, 1);
                    float down = slope(picture.samples(), in + i, picture.stride());
                    float first = lines[quarter] + across * lines[10 + quarter] + down * lines[15 + quarter];
                    float second = lines[quarter + 1] + across * lines[11 + quarter] + down * lines[16 + quarter];
                    error.values()[out + i] +=
                            deviation * (SAMPLES * values[at + row * side + i] + first + right * (second - first));
                }
            }
        }
    }

    /** The transpose of {@link #forward}: adds the derivatives with respect to the coefficients. */
    void adjoint(FloatPlane gradient, int component, float[] values, int at) {
        int side = component == 0 ? 16 : 8;
        Plane picture = samples.plane(component);
        float[] lines = new float[4 * 5];
        for (int row = 0; row < side; row++) {
            Arrays.fill(lines, 0);
            int out = (y * side / 16 + row) * gradient.width() + x * side / 16;
            int in = picture.index(x * side / 16, y * side / 16 + row);
            for (int quarter = 0, i = 0; quarter < 4; quarter++) {
                float deviation = deviations[4 * (4 * row / side) + quarter];
                for (float right = 2f / side; right < 1; right += 4f / side, i++) {
                    float value = deviation * gradient.values()[out + i];
                    float across = slope(picture.samples(), in + i, 1);
                    float down = slope(picture.samples(), in + i, picture.stride());
                    float second = right * value;
                    float first = value - second;
                    values[at + row * side + i] += SAMPLES * value;
                    lines[quarter] += first;
                    lines[quarter + 1] += second;
                    lines[10 + quarter] += across * first;
                    lines[11 + quarter] += across * second;
                    lines[15 + quarter] += down * first;
                    lines[16 + quarter] += down * second;
                }
            }
            interpolateRow(values, at + side * side, row, side, lines, true);
        }
    }

    /**
     * Reads the grids at five points of a row of samples, or transposed adds those points to the grids. The levels
     * share the first five places of {@code lines}, and the displacements have those from 10 and from 15.
     */
    private void interpolateRow(float[] values, int grids, int row, int side, float[] lines, boolean transposed) {
        for (int i = 0; !transposed && i < lines.length; i++) {
            lines[i] = 0;
        }
        for (int grid = 0; grid < NODES.length; grid++) {
            int nodes = NODES[grid];
            float position = (row + 0.5f) * (nodes - 1) / side;
            int above = (int) position;
            float lower = gridWeights[grid] * (position - above);
            float upper = gridWeights[grid] - lower;
            int gap = nodes == 5 ? 1 : 2;
            for (int node = 0, at = grids + STARTS[grid] + above * nodes; node < nodes; node++, at++) {
                int point = (grid < 2 ? 0 : 5 * grid) + gap * node;
                // A coarse node also makes half of the points beside it.
                float left = gap == 2 && node > 0 ? 0.5f : 0;
                float right = gap == 2 && node < 2 ? 0.5f : 0;
                int before = left > 0 ? point - 1 : point;
                int after = right > 0 ? point + 1 : point;
                if (transposed) {
                    float sum = lines[point] + left * lines[before] + right * lines[after];
                    values[at] += upper * sum;
                    values[at + nodes] += lower * sum;
                } else {
                    float value = upper * values[at] + lower * values[at + nodes];
                    lines[point] += value;
                    lines[before] += left * value;
                    lines[after] += right * value;
                }
            }
        }
    }

    private static float slope(byte[] samples, int at, int step) {
        return (samples[at + step] & 0xFF) - (samples[at - step] & 0xFF);
    }

    /**
     * Roughly, the sum of squares of the error that each coefficient stands for, as a share of the samples' together.
     */
    float[] energies(int component) {
        int count = sampleCount(component);
        float[] energies = new float[size(component)];
        Arrays.fill(energies, 0, count, 1f / count);
        float total = 0;
        for (int cell = 0; cell < 16; cell++) {
            total += SAMPLES * SAMPLES * variance(cell);
        }
        float[] layers = {
            FINE_LEVEL * FINE_LEVEL,
            COARSE_LEVEL * COARSE_LEVEL,
            DISPLACEMENT * DISPLACEMENT / 2,
            DISPLACEMENT * DISPLACEMENT / 2
        };
        for (int i = 0; i < 16 * 4 * NODES.length; i++) {
            int cell = i & 15;
            int corner = i >> 4 & 3;
            int nodes = NODES[i >> 6];
            int node = (cell / 4 * (nodes - 1) / 4 + corner / 2) * nodes + cell % 4 * (nodes - 1) / 4 + corner % 2;
            energies[count + STARTS[i >> 6] + node] += GRID_SHARE * layers[i >> 6] * variance(cell) / (9 * total);
        }
        return energies;
    }
}
