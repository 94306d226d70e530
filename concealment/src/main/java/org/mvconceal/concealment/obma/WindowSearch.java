package org.mvconceal.concealment.obma;

import java.util.List;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/**
 * The frame of a method that searches a window in the first {@code references} pictures of each list and in as many
 * views. A disparity is often wider than the window, so in a view the window lies around the neighbours' mean
 * disparity, or without one around the best point on the baseline.
 */
abstract class WindowSearch extends NeighbourMethod {
    private final BestMatch onBaseline = new BestMatch();
    private final int references;
    private final int range;

    WindowSearch(Spec spec, int layers, boolean dense) {
        super(spec, layers, dense);
        range = spec.integer("range", 16, 0, 64);
        references = spec.integer("references", 1, 1, 16);
    }

    /** The middle of the window in a temporal reference. */
    abstract int centre(LostBlock block, DecodedPicture reference);

    /** Leaves the best position of all windows in {@link #best}, and returns how many it tested. */
    final int searchWindows(LostBlock block, MatchCost cost, int spacingQuarters) {
        int tested = 0;
        for (DecodedPicture reference : block.references().temporal(references)) {
            tested += best.search(cost, reference, centre(block, reference), 4 * range, spacingQuarters);
        }
        List<NeighbourView> views = block.references().views();
        for (NeighbourView view : views.subList(0, Math.min(references, views.size()))) {
            int centre = candidates.mean(block, view.picture());
            if (candidates.serving(block, view.picture()) == 0) {
                int reach = DisparitySearch.usualReach(block.picture());
                tested += DisparitySearch.search(view, reach, cost, onBaseline.clear());
                centre = onBaseline.mv();
            }
            tested += best.search(cost, view.picture(), centre, 4 * range, spacingQuarters);
        }
        return tested;
    }
}
