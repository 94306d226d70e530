package org.mvconceal.concealment.ebian;

import java.util.List;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.Blend;
import org.mvconceal.concealment.parts.Boundary;
import org.mvconceal.concealment.parts.Candidates;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.Partitioning;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.concealment.parts.WeightedAverage;

/**
 * SIV, spatial inter-view concealment (our reading of Ebian, section 5.6.1.1): weighted pixel averaging, and the block
 * of another view that fits the boundary best. Reusable.
 *
 * <p>An average joins its boundary smoothly whatever it hides, so the inner boundary cannot judge between the two.
 * Each is judged by how well it predicts good samples: the view by its outer boundary, and averaging by how much the
 * picture changes from the boundary outwards.
 */
public final class SpatialInterView {
    /** The option {@code siv-match}: the boundary of the candidate that is matched. */
    public enum Match {
        INNER,
        OUTER
    }

    /** The option {@code siv-mix}. */
    public enum Mix {
        BLEND,
        CHOOSE
    }

    /** About the mean distance from a lost sample to the boundary. */
    private static final int DEPTH = 4;

    private static final CandidateSearch BASELINE =
            new CandidateSearch(CandidateSearch.Pattern.ADAPTIVE, 1, Step.QUARTER);

    private final Boundary boundary = new Boundary(false);
    private final Candidates touching = new Candidates();
    private final Candidates candidates = new Candidates();
    private final BestMatch inView = new BestMatch();
    private final BestMatch best = new BestMatch();
    private final Blend blend = new Blend();
    private final Match match;
    private final Mix mix;

    public SpatialInterView(Match match, Mix mix) {
        this.match = match;
        this.mix = mix;
    }

    /** Fills the macroblock and marks it as concealed; with no view, by averaging alone. */
    public void conceal(LostBlock block, List<ViewDisparity> views) {
        if (views.isEmpty()) {
            WeightedAverage.conceal(block);
            return;
        }
        boundary.around(block, 1);
        MatchCost cost = match == Match.INNER ? boundary.inner() : boundary.outer();
        touching.clear().addTouching(block, Partitioning.WHOLE, 0);
        best.clear();
        for (ViewDisparity view : views) {
            candidates.clear().addFrom(block, touching, view.picture()).add(view.picture(), view.global());
            candidates.test(cost, inView.clear());
            block.damaged().countCandidates(candidates.size() + BASELINE.interView(view, cost, inView));
            best.test(boundary.outer(), view.picture(), inView.mv());
        }
        int spatialError = boundary.change(block.picture(), DEPTH);
        boolean fromView = best.cost() <= spatialError;
        if (fromView) {
            block.conceal(best.reference(), best.mv());
        } else {
            WeightedAverage.conceal(block);
        }
        if (mix == Mix.BLEND && !boundary.isEmpty()) {
            int lowest = Math.min(best.cost(), spatialError);
            blend.clear()
                    .add(block, best.reference(), best.mv(), WeightedBlocks.weight(best.cost(), lowest, 2))
                    .addSpatial(block, WeightedBlocks.weight(spatialError, lowest, 2))
                    .write(block);
        }
    }
}
