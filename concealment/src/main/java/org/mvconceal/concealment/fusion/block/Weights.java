package org.mvconceal.concealment.fusion.block;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.mvconceal.core.kernel.Samples;

/**
 * How much each hypothesis counts at nine nodes of the macroblock: its corners, the middles of its sides and its
 * centre. They are the weights that sum to one and make the expected squared error least, given how the hypotheses'
 * errors on the nearby ring vary together. So near copies share one vote, and errors that cancel are paired. Without
 * least squares each weight is the inverse square of the hypothesis's own mean squared error.
 */
final class Weights {
    static final int NODES = 9;
    static final int CENTRE = 4;

    /** The share of each error that is taken to be unrelated to the others, since the ring is only a small sample. */
    private static final float RIDGE = 0.3f;
    /** The share of a cell's mean error that is forgiven, because the residual will be spread. */
    private static final float FORGIVEN = 0.5f;
    /** Below this a hypothesis is not worth mixing in. */
    private static final float NEGLIGIBLE = 0.02f;

    private static final int PAIRS = Hypotheses.CAPACITY * (Hypotheses.CAPACITY + 1) / 2;
    private static final float[][] NEARNESS = nearness();
    /** By cell and sample: what its error is multiplied by, less with each step away from the macroblock. */
    private static final float[] EMPHASIS = emphasis();

    final float[][] atNode = new float[NODES][Hypotheses.CAPACITY];

    private final boolean leastSquares;
    private final float[] errors = new float[16 * Hypotheses.CAPACITY];
    /** By cell: the lower triangle of the errors' products, or only its diagonal. */
    private final float[][] products = new float[Template.CELLS][PAIRS];

    private final float[] local = new float[PAIRS];
    private final DMatrixRMaj covariance = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj ones = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj solution = new DMatrixRMaj(1, 1);
    private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(Hypotheses.CAPACITY);

    Weights(boolean leastSquares) {
        this.leastSquares = leastSquares;
    }

    private static float[][] nearness() {
        float[][] table = new float[NODES][Template.CELLS];
        for (int node = 0; node < NODES; node++) {
            for (int cell = 0; cell < Template.CELLS; cell++) {
                int dx = 4 * Template.COLUMN[cell] - 2 - 8 * (node % 3);
                int dy = 4 * Template.ROW[cell] - 2 - 8 * (node / 3);
                table[node][cell] = (float) StrictMath.pow(1 + (dx * dx + dy * dy) / 64.0, -1.5);
            }
        }
        return table;
    }

    private static float[] emphasis() {
        float[] table = new float[Template.CELLS * 16];
        for (int i = 0; i < table.length; i++) {
            int x = 4 * Template.COLUMN[i / 16] + i % 4;
            int y = 4 * Template.ROW[i / 16] + i % 16 / 4;
            int depth = Math.max(Math.max(3 - x, x - 20), Math.max(3 - y, y - 20));
            table[i] = (float) StrictMath.pow(0.75, depth - 1.5);
        }
        return table;
    }

    void solve(Template ring, Hypotheses found) {
        int count = found.size;
        int terms = leastSquares ? count * (count + 1) / 2 : count;
        for (int cell = 0; cell < Template.CELLS; cell++) {
            if (ring.trust[cell] > 0) {
                multiplyErrors(ring, found, cell);
            }
        }
        solution.reshape(count, 1);
        for (int node = 0; node < NODES; node++) {
            gather(ring, node, terms);
            if (leastSquares) {
                solveNode(count);
            } else {
                for (int i = 0; i < count; i++) {
                    solution.data[i] = 1 / ((local[i] + 1) * (local[i] + 1));
                }
            }
            normalise(atNode[node], count);
        }
    }

    private void multiplyErrors(Template ring, Hypotheses found, int cell) {
        for (int i = 0, term = 0; i < found.size; i++) {
            measure(ring.samples, found.windows[i], cell, 16 * i);
            for (int j = leastSquares ? 0 : i; j <= i; j++) {
                products[cell][term++] = dot(16 * i, 16 * j);
            }
        }
    }

    private void measure(byte[] truth, byte[] window, int cell, int out) {
        int start = Template.START[cell];
        float forgiven = FORGIVEN
                / 16
                * (Samples.sum4x4(truth, start, Template.SIDE) - Samples.sum4x4(window, start, Template.SIDE));
        for (int s = 0, at = start; s < 16; s += 4, at += Template.SIDE) {
            for (int i = 0; i < 4; i++) {
                errors[out + s + i] = (Samples.asFloat(truth[at + i]) - Samples.asFloat(window[at + i]) - forgiven)
                        * EMPHASIS[16 * cell + s + i];
            }
        }
    }

    /** Two sums, so that each addition need not wait for the one before. */
    private float dot(int a, int b) {
        float even = 0;
        float odd = 0;
        for (int s = 0; s < 16; s += 2) {
            even += errors[a + s] * errors[b + s];
            odd += errors[a + s + 1] * errors[b + s + 1];
        }
        return even + odd;
    }

    /** The mean products near a node. */
    private void gather(Template ring, int node, int terms) {
        Arrays.fill(local, 0, terms, 0);
        float total = 0;
        for (int cell = 0; cell < Template.CELLS; cell++) {
            total += 16 * ring.trust[cell] * NEARNESS[node][cell];
        }
        for (int cell = 0; cell < Template.CELLS; cell++) {
            if (ring.trust[cell] > 0) {
                accumulate(products[cell], ring.trust[cell] * NEARNESS[node][cell] / total, terms);
            }
        }
    }

    private void accumulate(float[] values, float share, int terms) {
        for (int i = 0; i < terms; i++) {
            local[i] += share * values[i];
        }
    }

    private void solveNode(int count) {
        covariance.reshape(count, count);
        ones.reshape(count, 1);
        ones.fill(1);
        for (int i = 0, term = 0; i < count; i++) {
            for (int j = 0; j <= i; j++, term++) {
                double value = local[term] + (i == j ? RIDGE * (local[term] + 1) : 0);
                covariance.unsafe_set(i, j, value);
                covariance.unsafe_set(j, i, value);
            }
        }
        // The ridge makes the matrix positive definite, so the factorisation cannot fail.
        solver.setA(covariance);
        solver.solve(ones, solution);
    }

    /** Negative weights fit the ring better than they fit the inside, so they are dropped. */
    private void normalise(float[] weights, int count) {
        double positive = 0;
        for (int i = 0; i < count; i++) {
            positive += Math.max(0, solution.data[i]);
        }
        float total = 0;
        for (int i = 0; i < count; i++) {
            weights[i] = solution.data[i] < NEGLIGIBLE * positive ? 0 : (float) solution.data[i];
            total += weights[i];
        }
        for (int i = 0; i < count; i++) {
            weights[i] /= total;
        }
    }
}
