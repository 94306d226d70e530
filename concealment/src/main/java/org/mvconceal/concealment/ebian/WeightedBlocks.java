package org.mvconceal.concealment.ebian;

import java.util.List;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.Blend;
import org.mvconceal.concealment.parts.Boundary;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.picture.ConcealmentSource;

/**
 * WBMDC, weighted block motion and disparity concealment (our reading of Ebian, section 5.6.3.3): the best block of
 * each reference, summed with weights that fall with a power of the matching error. Reusable.
 */
public final class WeightedBlocks {
    /** The weight of the best match. */
    private static final int FULL = 1024;

    /** Added to every error, so that no exact match divides by zero. */
    private static final int FLOOR = Boundary.UNIT / 16;

    private final Blend blend = new Blend();
    private final double power;

    public WeightedBlocks(double power) {
        this.power = power;
    }

    /** Fills the macroblock's samples, and returns the kind of reference that had most of the weight. */
    public ConcealmentSource fill(LostBlock block, List<BestMatch> matches) {
        int lowest = VariableObma.best(matches).cost();
        int temporalLead = 0;
        blend.clear();
        for (BestMatch match : matches) {
            int weight = weight(match.cost(), lowest, power);
            if (weight > 0) {
                blend.add(block, match.reference(), match.mv(), weight);
                temporalLead += block.references().isTemporal(match.reference().id()) ? weight : -weight;
            }
        }
        blend.write(block);
        return temporalLead >= 0 ? ConcealmentSource.TEMPORAL : ConcealmentSource.INTER_VIEW;
    }

    /** The weight of an estimate with some error, beside one with the lowest error. */
    static int weight(int error, int lowest, double power) {
        return (int) Math.round(FULL * StrictMath.pow((double) (lowest + FLOOR) / (error + FLOOR), power));
    }
}
