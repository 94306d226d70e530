package org.mvconceal.concealment.projection;

import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.concealment.internal.motion.Landings;
import org.mvconceal.concealment.internal.motion.Landings.Statistics;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.sequences.text.Spec;

/**
 * CAB (Baccichet et al., as Tseng gives it in sections 3.1.4.2 and 3.1.5). The thesis prints the count test backwards:
 * enough vectors must land. A vector counts once for each sample that it covers. The thresholds are ours.
 */
final class BlockProjection extends FrameMethod {
    /** In square samples of motion from one picture to the next. */
    private final double macroblockVariance;

    private final double blockVariance;
    private final int macroblockCount;
    private final int blockCount;

    BlockProjection(Spec spec) {
        super(spec);
        macroblockVariance = spec.decimal("variance16", 0.02, 0, 10_000);
        blockVariance = spec.decimal("variance4", 0.25, 0, 10_000);
        macroblockCount = spec.integer("count16", 192, 1, 256);
        blockCount = spec.integer("count4", 12, 1, 16);
    }

    @Override
    protected void conceal(Gap gap) {
        VectorField source = gap.decodedMotion();
        Landings landings = new Landings(source, gap.time());
        VectorField flow = source.blank(gap.time());
        double samplesPerStep = gap.damaged().timeStep() / 4.0;
        double scale = samplesPerStep * samplesPerStep;
        for (int address = 0; address < gap.sizeMbs(); address++) {
            Statistics whole = landings.statistics(flow.cellOf(address, 0), 4);
            boolean uniform = whole.count() >= macroblockCount && scale * whole.variance() < macroblockVariance;
            for (int i = 0; i < 16; i++) {
                int cell = flow.cellOf(address, i);
                Statistics block = uniform ? whole : landings.statistics(cell, 1);
                if (uniform || (block.count() >= blockCount && scale * block.variance() < blockVariance)) {
                    flow.set(cell, block.meanX(), block.meanY());
                } else if (block.count() >= blockCount) {
                    flow.set(cell, source, landings.largestCover(cell));
                }
            }
        }
        Compensation.conceal(gap, flow.filled());
    }
}
