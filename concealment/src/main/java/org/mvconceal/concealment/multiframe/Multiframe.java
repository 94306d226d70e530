package org.mvconceal.concealment.multiframe;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.text.Spec;

/**
 * Multiframe concealment (Liu, Bu, Chen, Mo and He, section 3). Steps 1 to 3 are here; step 4, the intra macroblocks of
 * the succeeding picture, is the decoder's ordinary work once the lost picture stands.
 *
 * <p>Equation 3's "1 -" is read as a weight of one half. Equation 5 divides by a minimum that may be zero, so a guard
 * is added to every variation. Until a macroblock's turn comes it holds the prediction of the average group, for the
 * interpolation filters that reach into it.
 *
 * <p>{@code liu} is the method as published. {@code multiframe} has two additions, because on the footage tried the
 * paper's criterion picks worse groups than the average one: borders count against those provisional samples too, and
 * a group pays for its distance from the average.
 */
final class Multiframe extends FrameMethod {
    /** Which neighbours a boundary is measured against. */
    private enum Borders {
        ALL,
        DECODED
    }

    private final int lookAhead;
    private final double range;
    private final double innerWeight;
    private final double guard;
    private final boolean allBorders;
    /** The share by which a group's variations grow for each sample of distance from the average group. */
    private final double prior;

    /** With {@code additions}, both are on unless the spec says otherwise. */
    Multiframe(Spec spec, boolean additions) {
        super(spec);
        lookAhead = spec.integer("lookahead", 1, 0, 16);
        range = spec.decimal("range", 1.1, 1, 100);
        innerWeight = spec.decimal("inner", 0.5, 0, 1);
        guard = spec.decimal("guard", 1, 0.001, 1e9);
        allBorders = spec.choice("borders", additions ? Borders.ALL : Borders.DECODED) == Borders.ALL;
        prior = spec.decimal("prior", additions ? 1 : 0, 0, 1000);
    }

    @Override
    public int lookAhead() {
        return lookAhead;
    }

    @Override
    protected void conceal(Gap gap) {
        VectorGroups groups = new VectorGroups(gap);
        List<VectorField> chosen = List.of(groups.chosen());
        Compensation compensation = new Compensation(gap, gap.anchors());
        compensation.paint(chosen);
        Successors successors = new Successors(gap);
        int[] order = successors.byPriority();
        if (allBorders) {
            successors.trustProvisional();
        }
        double[] inLost = new double[VectorGroups.MOST];
        double[] inNext = new double[VectorGroups.MOST];
        for (int address : order) {
            int count = groups.gather(address);
            successors.release(address);
            for (int k = 0; k < count; k++) {
                groups.apply(k);
                compensation.paint(chosen, address, 0);
                double penalty = 1 + prior * groups.distanceFromFirst(k);
                inLost[k] = penalty * (guard + variation(gap, groups, address));
                inNext[k] = penalty * (guard + successors.decodeReleased());
            }
            groups.settle(choose(inLost, inNext, count, range));
            compensation.paint(chosen, address, 0);
            successors.decodeReleased();
            gap.damaged().countCandidates(count);
        }
        Compensation.conceal(gap, groups.chosen());
    }

    /**
     * Equations 1 and 3. A partition ends where the vector changes, and each of the two counts the edge between them.
     */
    private double variation(Gap gap, VectorGroups groups, int address) {
        VectorField flow = groups.chosen();
        Plane luma = gap.picture().samples().luma();
        double sum = 0;
        for (int i = 0; i < 16; i++) {
            int cell = flow.cellOf(address, i);
            int x = flow.left(cell);
            int y = flow.top(cell);
            for (Side side : Side.ALL) {
                if (side.isInside(luma, x, y)) {
                    int other = side.neighbour(cell, flow.columns());
                    int there = gap.picture().addressAt(flow.left(other), flow.top(other));
                    boolean splits = flow.x(other) != flow.x(cell) || flow.y(other) != flow.y(cell);
                    double outerWeight = allBorders || groups.isSettled(there) ? 1 : 0;
                    double weight = there != address ? outerWeight : splits ? innerWeight : 0;
                    sum += weight == 0 ? 0 : weight * side.variation(luma, x, y);
                }
            }
        }
        return sum;
    }

    /** Equations 5 to 7: of the groups within a range of the least total, the smoothest in the succeeding picture. */
    static int choose(double[] inLost, double[] inNext, int count, double range) {
        double leastLost = Arrays.stream(inLost, 0, count).min().orElseThrow();
        double leastNext = Arrays.stream(inNext, 0, count).min().orElseThrow();
        IntToDoubleFunction total = k -> inLost[k] / leastLost + inNext[k] / leastNext;
        int best = 0;
        for (int k = 1; k < count; k++) {
            best = total.applyAsDouble(k) < total.applyAsDouble(best) ? k : best;
        }
        double limit = range * total.applyAsDouble(best);
        for (int k = 0; k < count; k++) {
            best = total.applyAsDouble(k) < limit && inNext[k] < inNext[best] ? k : best;
        }
        return best;
    }
}
