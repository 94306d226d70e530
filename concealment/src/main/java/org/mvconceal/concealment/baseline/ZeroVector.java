package org.mvconceal.concealment.baseline;

import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.text.Spec;

/** Copies the co-located block of the first reference (ZMV in Thaipanich, Wu and Kuo, section II-C). */
final class ZeroVector extends BlockMethod {
    ZeroVector(Spec spec) {
        super(spec);
    }

    @Override
    protected void concealInter(LostBlock block) {
        block.damaged().countCandidates(1);
        block.conceal(block.references().primary(), Mv.ZERO);
    }
}
