package org.mvconceal.concealment.obma;

import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/**
 * DMVE, decoder motion vector estimation, as Thaipanich, Wu and Kuo set it against OBMA (section II-B): a boundary of
 * several layers on fewer sides, searched for around the zero vector. We take the sides above, below and to the left,
 * search whole samples and refine the best.
 */
final class DecoderEstimation extends WindowSearch {
    static final String OPTIONS = "range=16 references=1 step=quarter layers=2 sides=3|4 " + BlockMethod.OPTIONS;

    private final Step step;
    private final int sides;

    DecoderEstimation(Spec spec) {
        super(spec, layers(spec, 2), false);
        step = spec.choice("step", Step.QUARTER);
        sides = spec.integer("sides", 3, 3, 4);
    }

    @Override
    int centre(LostBlock block, DecodedPicture reference) {
        return Mv.ZERO;
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        MatchCost cost = (sides == 3 ? boundary.dropRight() : boundary).outer();
        int tested = searchWindows(block, cost, Step.FULL.quarters()) + best.refine(cost, step);
        block.conceal(best.reference(), best.mv());
        return tested;
    }
}
