package org.mvconceal.concealment.obma;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.Boundary;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.NeighbourMethod;
import org.mvconceal.concealment.parts.OverlappedCompensation;
import org.mvconceal.concealment.parts.Partitioning;
import org.mvconceal.sequences.text.Spec;

/**
 * RBMA, OMV and OMV+ (Thaipanich, Wu and Kuo, sections V-B and II-C). In RBMA each 8x8 block takes the neighbouring
 * vector that fits its own two sides best. OMV and OMV+ average, in each 8x8 block, the side match's prediction with
 * those from the vectors of the vertical and horizontal neighbours. The paper does not say whether their side match is
 * of the sub-block or of the macroblock: we take the macroblock, which scores better, and {@code size} changes that.
 */
final class SubBlockMatching extends NeighbourMethod {
    private final MatchCost cost;
    private final Partitioning size;
    private final @Nullable OverlappedCompensation overlap;

    private SubBlockMatching(Spec spec, int layers, Function<Boundary, MatchCost> cost, boolean overlapped) {
        super(spec, layers, false);
        this.cost = cost.apply(boundary);
        size = Partitioning.parse(spec, overlapped ? "16x16" : "8x8");
        overlap = overlapped ? new OverlappedCompensation() : null;
    }

    static SubBlockMatching rbma(Spec spec) {
        return new SubBlockMatching(spec, layers(spec, 1), Boundary::outer, false);
    }

    static SubBlockMatching omv(Spec spec) {
        return new SubBlockMatching(spec, 1, Boundary::inner, true);
    }

    static SubBlockMatching omvOuter(Spec spec) {
        return new SubBlockMatching(spec, layers(spec, 1), Boundary::outer, true);
    }

    @Override
    protected int concealFromNeighbours(LostBlock block) {
        candidates.addZero(block);
        for (int partition = 0; partition < size.count(); partition++) {
            boundary.around(block, size, partition, layers);

            block.predict(candidates.test(cost, best.clear()), size, partition);
        }
        if (overlap != null) {
            overlap.averaged(block);
        }
        block.done(block.recordedSource());
        return size.count() * candidates.offered();
    }
}
