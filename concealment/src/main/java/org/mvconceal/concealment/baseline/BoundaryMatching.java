package org.mvconceal.concealment.baseline;

import java.util.function.Function;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.Boundary;
import org.mvconceal.concealment.parts.Candidates;
import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.sequences.text.Spec;

/**
 * BMA and OBMA (Thaipanich, Wu and Kuo, sections II-A, II-B and V-B). The cost is the mean of the absolute differences;
 * equations 1 and 3 print the absolute value outside the sums. Each neighbour brings its own reference picture, and
 * both of its vectors if it has two. With views only and no disparity vector nearby, the nearest view is searched.
 */
final class BoundaryMatching extends BlockMethod {
    private final Boundary boundary = new Boundary(false);
    private final Candidates candidates = new Candidates();
    private final BestMatch best = new BestMatch();
    private final MatchCost cost;
    private final int layers;

    private BoundaryMatching(Spec spec, Function<Boundary, MatchCost> cost, int layers) {
        super(spec);
        this.cost = cost.apply(boundary);
        this.layers = layers;
    }

    static BoundaryMatching inner(Spec spec) {
        return new BoundaryMatching(spec, Boundary::inner, 1);
    }

    static BoundaryMatching outer(Spec spec) {
        return new BoundaryMatching(spec, Boundary::outer, spec.integer("layers", 1, 1, 8));
    }

    @Override
    protected void concealInter(LostBlock block) {
        boundary.around(block, layers);
        boolean blind = candidates.clear().addNeighbours(block).size() == 0;
        boolean search = blind && block.references().temporal().isEmpty();
        // A lone candidate wins whatever it costs.
        candidates
                .addZero(block)
                .test(candidates.size() > 1 || search ? cost : (reference, mv, limit) -> 0, best.clear());
        int tested = candidates.offered();
        if (search) {
            NeighbourView view = block.references().views().get(0);
            tested += DisparitySearch.search(view, DisparitySearch.usualReach(block.picture()), cost, best);
        }
        block.damaged().countCandidates(tested);
        block.conceal(best.reference(), best.mv());
    }
}
