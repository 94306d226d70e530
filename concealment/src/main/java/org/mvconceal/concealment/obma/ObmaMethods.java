package org.mvconceal.concealment.obma;

import java.util.List;
import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers the methods of Thaipanich, Wu and Kuo. */
public final class ObmaMethods implements MethodFamily {
    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        String sized = "size=16x16|16x8|8x16|8x8 " + BlockMethod.OPTIONS;
        return List.of(
                ConcealmentMethod.of(
                        "amv",
                        Scope.BLOCKS,
                        "The mean of the neighbours' vectors",
                        BlockMethod.OPTIONS,
                        AverageVector::new),
                ConcealmentMethod.of(
                        "omv",
                        Scope.BLOCKS,
                        "BMA, averaged in each 8x8 block with the neighbours' predictions",
                        sized,
                        SubBlockMatching::omv),
                ConcealmentMethod.of(
                        "omv-outer",
                        Scope.BLOCKS,
                        "OMV+: omv with the outer boundary",
                        "layers=1 " + sized,
                        SubBlockMatching::omvOuter),
                ConcealmentMethod.of(
                        "rbma",
                        Scope.BLOCKS,
                        "OBMA on 8x8 blocks",
                        "layers=1 size=8x8|16x16|16x8|8x16 " + BlockMethod.OPTIONS,
                        SubBlockMatching::rbma),
                ConcealmentMethod.of(
                        "dmve",
                        Scope.BLOCKS,
                        "Searches for a thick boundary around the zero vector",
                        DecoderEstimation.OPTIONS,
                        DecoderEstimation::new),
                ConcealmentMethod.of(
                        "obma-fs", Scope.BLOCKS, "OBMA with a full search", FullSearch.OPTIONS, FullSearch::new),
                ConcealmentMethod.of(
                        "obma-rs",
                        Scope.BLOCKS,
                        "OBMA with a search around every neighbour's vector",
                        LocalSearch.OPTIONS,
                        LocalSearch::refined),
                ConcealmentMethod.of(
                        "obma-ss",
                        Scope.BLOCKS,
                        "OBMA with a search around the best neighbour's vector",
                        LocalSearch.OPTIONS,
                        LocalSearch::selective));
    }
}
