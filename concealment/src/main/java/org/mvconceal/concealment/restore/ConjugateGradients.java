package org.mvconceal.concealment.restore;

import java.util.function.UnaryOperator;

/** Lowers a quadratic plus the sum of the squared unknowns, by conjugate gradients with a diagonal preconditioner. */
final class ConjugateGradients {
    private ConjugateGradients() {}

    /**
     * @param solution the start, which it improves
     * @param descent the quadratic's negative gradient there; it is used up
     * @param curvature multiplies by the quadratic's second derivative
     */
    static void improve(
            float[] solution, float[] descent, UnaryOperator<float[]> curvature, float[] scales, int steps) {
        add(descent, -1, solution);
        float[] direction = new float[solution.length];
        double before = 0;
        for (int step = 0; step < steps; step++) {
            double size = 0;
            for (int i = 0; i < descent.length; i++) {
                size += scales[i] * descent[i] * descent[i];
            }
            float kept = step == 0 ? 0 : (float) (size / before);
            before = size;
            for (int i = 0; i < direction.length; i++) {
                direction[i] = scales[i] * descent[i] + kept * direction[i];
            }
            float[] change = curvature.apply(direction);
            add(change, 1, direction);
            double along = 0;
            for (int i = 0; i < direction.length; i++) {
                along += direction[i] * change[i];
            }
            // It has arrived, or absurd prediction weights have made the numbers overflow.
            if (!(along > 0 && Double.isFinite(along) && Double.isFinite(size))) {
                return;
            }
            add(solution, (float) (size / along), direction);
            add(descent, (float) (-size / along), change);
        }
    }

    private static void add(float[] to, float factor, float[] values) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * values[i];
        }
    }
}
