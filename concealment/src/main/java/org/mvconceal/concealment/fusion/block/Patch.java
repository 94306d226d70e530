package org.mvconceal.concealment.fusion.block;

import java.util.Arrays;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** One plane of a lost macroblock while it is being mixed, with a border of one sample. */
final class Patch {
    private static final int STRIDE = 18;
    /** How much of the border's error still holds one luma sample further in. */
    private static final float DECAY = 0.85f;

    private static final float FIRST_GAIN = 0.9f;

    private final int component;
    private final int side;
    private final float[] samples = new float[STRIDE * STRIDE];
    /** By node row or column and position: the hat function that interpolates the weights. */
    private final float[][] hats = new float[3][STRIDE];

    private final Interpolator interpolator = new Interpolator();
    private final byte[] chroma = new byte[Template.WINDOW];
    private final float[] corrections = new float[16 * 16];
    private final float[] coverage = new float[16 * 16];
    private float[] line = new float[16];
    private float[] smoothed = new float[16];

    Patch(int component) {
        this.component = component;
        side = component == 0 ? 16 : 8;
        for (int i = 0; i < 3 * STRIDE; i++) {
            float position = Math.max(0, Math.min(2, (i % STRIDE - 0.5f) * 2 / side));
            int node = i / STRIDE;
            hats[node][i % STRIDE] = Math.max(0, 1 - Math.abs(position - node));
        }
    }

    void mix(LostBlock block, Hypotheses found, Weights weights) {
        Arrays.fill(samples, 0);
        for (int h = 0; h < found.size; h++) {
            float total = 0;
            for (float[] node : weights.atNode) {
                total += node[h];
            }
            if (total > 0 && component == 0) {
                add(found.windows[h], (Template.BAND - 1) * (Template.SIDE + 1), weights.atNode, h);
            } else if (total > 0) {
                int qx = 4 * block.x() - 8 + Mv.x(found.vectors[h]);
                int qy = 4 * block.y() - 8 + Mv.y(found.vectors[h]);
                Plane plane = found.sources[h].picture.samples().plane(component);
                interpolator.chroma(plane, qx, qy, side + 2, side + 2, chroma, 0, Template.SIDE);
                add(chroma, 0, weights.atNode, h);
            }
        }
    }

    private void add(byte[] window, int origin, float[][] nodes, int h) {
        for (int y = 0; y < side + 2; y++) {
            float left = hats[0][y] * nodes[0][h] + hats[1][y] * nodes[3][h] + hats[2][y] * nodes[6][h];
            float middle = hats[0][y] * nodes[1][h] + hats[1][y] * nodes[4][h] + hats[2][y] * nodes[7][h];
            float right = hats[0][y] * nodes[2][h] + hats[1][y] * nodes[5][h] + hats[2][y] * nodes[8][h];
            addRow(window, origin + y * Template.SIDE, STRIDE * y, left, middle, right);
        }
    }

    private void addRow(byte[] window, int from, int to, float left, float middle, float right) {
        int half = side / 2 + 1;
        float[] rise = hats[1];
        for (int x = 0, mirrored = side + 1; x < half; x++, mirrored--) {
            samples[to + x] += (left + rise[x] * (middle - left)) * Samples.asFloat(window[from + x]);
            samples[to + mirrored] += (right + rise[x] * (middle - right)) * Samples.asFloat(window[from + mirrored]);
        }
    }

    /**
     * Returns the mean squared error that the mix leaves on the border. With {@code spread}, that error is carried
     * inwards, fainter and smoother with each step.
     */
    float fitBorder(LostBlock block, boolean spread) {
        Plane plane = block.picture().samples().plane(component);
        int scale = 16 / side;
        Arrays.fill(corrections, 0);
        Arrays.fill(coverage, 0);
        float squares = 0;
        float count = 0;
        for (int border = 0; border < 4; border++) {
            boolean row = border < 2;
            int outside = border % 2 == 0 ? -1 : side;
            MacroblockStatus status = block.picture()
                    .statusAt(block.x() + (row ? 0 : outside * scale), block.y() + (row ? outside * scale : 0));
            if (status == MacroblockStatus.LOST) {
                continue;
            }
            float trust = status == MacroblockStatus.RECEIVED ? 1 : 0.5f;
            for (int k = 0; k < side; k++) {
                int x = row ? k : outside;
                int y = row ? outside : k;
                line[k] = plane.get(block.x() / scale + x, block.y() / scale + y) - samples[STRIDE * (y + 1) + x + 1];
                squares += trust * line[k] * line[k];
                count += trust;
            }
            carryInwards(row ? 16 : 1, row ? 1 : 16, outside < 0, spread ? trust : 0);
        }
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                samples[STRIDE * (y + 1) + x + 1] +=
                        FIRST_GAIN * corrections[16 * y + x] / Math.max(1, coverage[16 * y + x]);
            }
        }
        return count == 0 ? 0 : squares / count;
    }

    private void carryInwards(int across, int along, boolean forwards, float trust) {
        float gain = trust;
        for (int depth = 0; depth < side && trust > 0; depth++) {
            int reach = 1 + depth / 2;
            int at = across * (forwards ? depth : side - 1 - depth);
            for (int k = 0; k < side; k++, at += along) {
                smoothed[k] =
                        0.5f * line[k] + 0.25f * (line[Math.max(0, k - reach)] + line[Math.min(side - 1, k + reach)]);
                corrections[at] += gain * smoothed[k];
                coverage[at] += gain;
            }
            float[] spare = line;
            line = smoothed;
            smoothed = spare;
            gain *= component == 0 ? DECAY : DECAY * DECAY;
        }
    }

    /** Moves a share of the way to another estimate, which lies in rows of 16. */
    void blend(byte[] estimate, float share) {
        for (int i = 0; i < side * side; i++) {
            int at = STRIDE * (i / side + 1) + i % side + 1;
            samples[at] += share * ((estimate[16 * (i / side) + i % side] & 0xFF) - samples[at]);
        }
    }

    void store(LostBlock block) {
        Plane plane = block.picture().samples().plane(component);
        int left = block.x() * side / 16;
        int top = block.y() * side / 16;
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                plane.set(left + x, top + y, Samples.clip((int) (samples[STRIDE * (y + 1) + x + 1] + 0.5f)));
            }
        }
    }
}
