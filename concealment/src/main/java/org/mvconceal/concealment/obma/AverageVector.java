package org.mvconceal.concealment.obma;

import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/**
 * AMV (Thaipanich, Wu and Kuo, section II-C): the mean of the neighbours' vectors, in the first reference. Motion and
 * disparity cannot be averaged together, so where more vectors point to another view, it takes those and that view.
 */
final class AverageVector extends NeighbourMethod {
    AverageVector(Spec spec) {
        super(spec, 1, false);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        DecodedPicture reference = block.references().primary();
        for (NeighbourView view : block.references().views()) {
            if (candidates.serving(block, view.picture()) > candidates.serving(block, reference)) {
                reference = view.picture();
            }
        }
        block.conceal(reference, candidates.mean(block, reference));
        return 1;
    }
}
