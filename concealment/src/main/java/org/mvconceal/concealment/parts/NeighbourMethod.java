package org.mvconceal.concealment.parts;

import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.sequences.text.Spec;

/** The frame of a method that starts from the eight neighbours' vectors. It reads the option {@code layers=1..8}. */
public abstract class NeighbourMethod extends BlockMethod {
    protected final Boundary boundary;
    protected final Candidates candidates = new Candidates();
    protected final BestMatch best = new BestMatch();
    protected final int layers;

    /** A {@code dense} method tests hundreds of positions for each macroblock. */
    protected NeighbourMethod(Spec spec, int layers, boolean dense) {
        this(spec, layers, dense, false);
    }

    /** With {@code predictsIntra}, the default is {@code intra=temporal}. */
    protected NeighbourMethod(Spec spec, int layers, boolean dense, boolean predictsIntra) {
        super(spec, predictsIntra);
        this.layers = layers;
        boundary = new Boundary(dense);
    }

    protected static int layers(Spec spec, int fallback) {
        return spec.integer("layers", fallback, 1, 8);
    }

    /** With views only and no disparity vector nearby, the nearest view is searched for one. */
    @Override
    protected final void concealInter(LostBlock block) {
        boundary.around(block, layers);
        if (candidates.clear().addNeighbours(block).size() == 0
                && block.references().temporal().isEmpty()) {
            NeighbourView view = block.references().views().get(0);
            int reach = DisparitySearch.usualReach(block.picture());
            block.damaged().countCandidates(DisparitySearch.search(view, reach, boundary.outer(), best.clear()));
            candidates.add(best.reference(), best.mv());
        }
        best.clear();
        block.damaged().countCandidates(concealFromNeighbours(block));
    }

    /**
     * Conceals the macroblock and returns how many candidates it tested. The boundary lies around the macroblock, the
     * candidates are the neighbours' vectors, and the best match is clear.
     */
    protected abstract int concealFromNeighbours(LostBlock block);
}
