package org.mvconceal.concealment.obma;

import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/**
 * OBMA-FS (Thaipanich, Wu and Kuo, section V-A-1 and equation 5): every position around the estimated vector. The
 * estimate is the mean of the neighbours' vectors.
 */
final class FullSearch extends WindowSearch {
    static final String OPTIONS = "range=16 references=1 step=quarter layers=1 " + BlockMethod.OPTIONS;

    private final Step step;

    FullSearch(Spec spec) {
        super(spec, layers(spec, 1), true);
        step = spec.choice("step", Step.QUARTER);
    }

    @Override
    int centre(LostBlock block, DecodedPicture reference) {
        return candidates.mean(block, reference);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        int tested = searchWindows(block, boundary.outer(), step.quarters());
        block.conceal(best.reference(), best.mv());
        return tested;
    }
}
