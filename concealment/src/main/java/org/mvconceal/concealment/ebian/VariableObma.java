package org.mvconceal.concealment.ebian;

import java.util.ArrayList;
import java.util.List;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.Boundary;
import org.mvconceal.concealment.parts.Candidates;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.Partitioning;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * Variable-size outer boundary matching (our reading of Ebian, section 5.6.3.2): a partition is matched on its own
 * share of the boundary, in every temporal and inter-view reference. Reusable.
 */
public final class VariableObma {
    private final Boundary boundary = new Boundary(false);
    private final Candidates touching = new Candidates();
    private final Candidates candidates = new Candidates();
    private final List<BestMatch> matches = new ArrayList<>();
    private final CandidateSearch search;
    private final int layers;

    /** The boundary is {@code layers} samples thick. */
    public VariableObma(CandidateSearch search, int layers) {
        this.search = search;
        this.layers = layers;
    }

    /**
     * The best match of a partition in each reference, temporal ones first; valid until the next call.
     *
     * @param views the views to look in, from {@link ViewDisparity#all}
     */
    public List<BestMatch> match(LostBlock block, List<ViewDisparity> views, Partitioning size, int partition) {
        MatchCost cost = boundary.around(block, size, partition, layers).outer();
        touching.clear().addTouching(block, size, partition);
        int count = 0;
        int tested = 0;
        for (DecodedPicture reference : block.references().temporal()) {
            candidates.clear().addFrom(block, touching, reference);
            BestMatch best = candidates.add(reference, Mv.ZERO).test(cost, fresh(count++));
            tested += candidates.size() + search.temporal(cost, best);
        }
        for (ViewDisparity view : views) {
            candidates.clear().addFrom(block, touching, view.picture()).add(view.picture(), view.global());
            BestMatch best = candidates.test(cost, fresh(count++));
            tested += candidates.size() + search.interView(view, cost, best);
        }
        block.damaged().countCandidates(tested);
        return matches.subList(0, count);
    }

    /** The cheapest of several matches; the first wins a tie. */
    public static BestMatch best(List<BestMatch> matches) {
        BestMatch best = matches.get(0);
        for (BestMatch match : matches) {
            best = match.cost() < best.cost() ? match : best;
        }
        return best;
    }

    private BestMatch fresh(int index) {
        if (index == matches.size()) {
            matches.add(new BestMatch());
        }
        return matches.get(index).clear();
    }
}
