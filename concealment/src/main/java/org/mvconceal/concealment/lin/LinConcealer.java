package org.mvconceal.concealment.lin;

import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.sequences.text.Spec;

/**
 * The temporal approach of Lin, Wang, Chuang and Fu (section 2.1), and with a spatial approach to switch to, their
 * hybrid (section 2). The paper leaves the search open: we start from the best of the neighbours' vectors and zero,
 * search the whole samples around it, and refine the result. The hybrid tries the temporal approach first whatever the
 * picture's type, so in it I pictures predict too.
 */
final class LinConcealer extends NeighbourMethod {
    static final String OPTIONS = "range=2 step=quarter layers=1 enhance=tsc|taws|residual|none sigma=100";

    private final int range;
    private final Step step;
    private final ResidualEnhancement enhancement;
    private final @Nullable DirectionalInterpolation spatial;
    private final double threshold;

    LinConcealer(Spec spec, @Nullable DirectionalInterpolation spatial) {
        super(spec, layers(spec, 1), false, spatial != null);
        this.spatial = spatial;
        range = spec.integer("range", 2, 0, 64);
        step = spec.choice("step", Step.QUARTER);
        enhancement = new ResidualEnhancement(
                spec.choice("enhance", ResidualEnhancement.Stage.TSC), spec.decimal("sigma", 100, 1, 255));
        threshold = spatial == null ? 0 : spec.decimal("threshold", 200, 0, 255 * 255);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        MatchCost cost = boundary.outer();
        candidates.addZero(block).test(cost, best);
        int tested = candidates.offered()
                + best.search(cost, best.reference(), best.mv(), 4 * range, 4)
                + best.refine(cost, step);
        if (spatial != null && enhancement.isPoor(block, best.reference(), best.mv(), threshold)) {
            spatial.conceal(block);
        } else {
            enhancement.conceal(block, best.reference(), best.mv());
        }
        return tested;
    }

    @Override
    protected void concealIntra(LostBlock block) {
        if (spatial == null) {
            super.concealIntra(block);
        } else {
            spatial.conceal(block);
        }
    }
}
