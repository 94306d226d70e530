package org.mvconceal.concealment.parts;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;

/** A weighted mean of estimates of one macroblock, in all three planes. Reusable. */
public final class Blend {
    private final Interpolator interpolator = new Interpolator();
    private final byte[] estimate = new byte[16 * 17];
    private final int[][] sums = new int[3][256];
    private final int[][] totals = new int[3][256];

    public Blend clear() {
        for (int component = 0; component < 3; component++) {
            Arrays.fill(sums[component], 0);
            Arrays.fill(totals[component], 0);
        }
        return this;
    }

    /** Adds a prediction of the whole macroblock. The weights of a sample may add up to a million. */
    public Blend add(LostBlock block, DecodedPicture reference, int mv, int weight) {
        return add(block, reference, mv, 0, 0, 16, (x, y) -> weight);
    }

    /** Adds a prediction of a square, with a weight for each luma position; all are relative to the macroblock. */
    public Blend add(
            LostBlock block, DecodedPicture reference, int mv, int left, int top, int side, IntBinaryOperator weights) {
        int qx = 4 * (block.x() + left) + Mv.x(mv);
        int qy = 4 * (block.y() + top) + Mv.y(mv);
        interpolator.luma(reference.samples().luma(), qx, qy, side, side, estimate, 16 * top + left, 16);
        accumulate(0, left, top, side, weights);
        for (int component = 1; component < 3; component++) {
            Plane plane = reference.samples().plane(component);
            interpolator.chroma(plane, qx, qy, side / 2, side / 2, estimate, 8 * top + left / 2, 16);
            accumulate(component, left / 2, top / 2, side / 2, weights);
        }
        return this;
    }

    /** Adds the estimate of {@link WeightedAverage}. */
    public Blend addSpatial(LostBlock block, int weight) {
        for (int component = 0; component < 3; component++) {
            WeightedAverage.estimate(block, component, estimate, 0, 16);
            accumulate(component, 0, 0, component == 0 ? 16 : 8, (x, y) -> weight);
        }
        return this;
    }

    private void accumulate(int component, int left, int top, int side, IntBinaryOperator weights) {
        int[] sum = sums[component];
        int[] total = totals[component];
        for (int y = top; y < top + side; y++) {
            for (int x = left; x < left + side; x++) {
                int weight = component == 0
                        ? weights.applyAsInt(x, y)
                        : weights.applyAsInt(2 * x, 2 * y) + weights.applyAsInt(2 * x + 1, 2 * y + 1);
                sum[16 * y + x] += weight * (estimate[16 * y + x] & 0xFF);
                total[16 * y + x] += weight;
            }
        }
    }

    /** Writes the mean into the picture; samples that have no weight stay as they are. */
    public void write(LostBlock block) {
        for (int component = 0; component < 3; component++) {
            Plane plane = block.picture().samples().plane(component);
            int side = component == 0 ? 16 : 8;
            int left = block.x() * side / 16;
            int top = block.y() * side / 16;
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    int total = totals[component][16 * y + x];
                    if (total > 0) {
                        plane.set(left + x, top + y, (sums[component][16 * y + x] + total / 2) / total);
                    }
                }
            }
        }
    }
}
