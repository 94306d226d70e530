package org.mvconceal.concealment.obma;

import java.util.List;
import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/**
 * OBMA-FS (Thaipanich, Wu and Kuo, section V-A-1 and equation 5): every position around the estimated vector, in each
 * of the first few temporal references and nearest views. The estimate is the mean of the neighbours' vectors.
 */
final class FullSearch extends NeighbourMethod {
    static final String OPTIONS = "range=16 references=1 step=quarter layers=1 " + BlockMethod.OPTIONS;

    private final int range;
    private final int references;
    private final Step step;

    FullSearch(Spec spec) {
        super(spec, layers(spec, 1), true);
        range = spec.integer("range", 16, 0, 64);
        references = spec.integer("references", 1, 1, 16);
        step = spec.choice("step", Step.QUARTER);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        List<DecodedPicture> temporal = block.references().temporal();
        List<NeighbourView> views = block.references().views();
        int tested = 0;
        for (int i = 0; i < references; i++) {
            tested += i < temporal.size() ? search(block, temporal.get(i)) : 0;
            tested += i < views.size() ? search(block, views.get(i).picture()) : 0;
        }
        block.conceal(best.reference(), best.mv());
        return tested;
    }

    private int search(LostBlock block, DecodedPicture reference) {
        return best.search(boundary.outer(), reference, candidates.mean(block, reference), 4 * range, step.quarters());
    }
}
