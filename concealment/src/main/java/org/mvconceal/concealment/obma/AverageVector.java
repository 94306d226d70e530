package org.mvconceal.concealment.obma;

import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/** AMV (Thaipanich, Wu and Kuo, section II-C): the mean of the neighbours' vectors, in the first reference. */
final class AverageVector extends NeighbourMethod {
    AverageVector(Spec spec) {
        super(spec, 1, false);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        DecodedPicture reference = block.references().primary();
        block.conceal(reference, candidates.mean(block, reference));
        return 1;
    }
}
