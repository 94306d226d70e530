package org.mvconceal.concealment.obma;

import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.text.Spec;

/**
 * OBMA-RS and OBMA-SS (Thaipanich, Wu and Kuo, sections V-A-2 and V-A-3): a small search around every neighbour's
 * vector, or around the best one. Equations 6 and 7 count eight vectors, so the zero vector only stands in for a
 * neighbour that has none. Equal vectors are searched once but counted each time, as the equations do.
 */
final class LocalSearch extends NeighbourMethod {
    static final String OPTIONS = "range=1 step=quarter|half|full layers=1 " + BlockMethod.OPTIONS;

    private static final int NEIGHBOURS = 8;

    private final boolean selective;
    private final int range;
    private final Step step;

    private LocalSearch(Spec spec, boolean selective) {
        super(spec, layers(spec, 1), true);
        this.selective = selective;
        range = spec.integer("range", 1, 0, 64);
        step = spec.choice("step", Step.QUARTER);
    }

    static LocalSearch refined(Spec spec) {
        return new LocalSearch(spec, false);
    }

    static LocalSearch selective(Spec spec) {
        return new LocalSearch(spec, true);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        if (candidates.offered() < NEIGHBOURS) {
            candidates.addZero(block);
        }
        int vectors = Math.max(NEIGHBOURS, candidates.offered());
        int grid = 0;
        if (selective) {
            candidates.test(boundary.outer(), best);
            grid = search(best.reference(), best.mv());
        } else {
            for (int i = 0; i < candidates.size(); i++) {
                grid = search(candidates.reference(i), candidates.mv(i));
            }
        }
        block.conceal(best.reference(), best.mv());
        return selective ? grid + vectors : grid * vectors;
    }

    private int search(DecodedPicture reference, int centre) {
        return best.search(boundary.outer(), reference, centre, 4 * range, step.quarters());
    }
}
