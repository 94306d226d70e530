package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.internal.writer.BitWriter;

/**
 * Searches a quadrant as 8x4, 4x8 and 4x4 partitions in one reference, starting from the quadrant's own vector. They
 * never predict from two pictures, which levels from 3.1 forbid (A.3.3).
 */
final class SubPartitionSearch {
    private static final int POLISH_STEPS = 2;

    /** By 4x4 block: the vectors of the best shape. */
    final int[] vectors = new int[16];

    private final CurrentMacroblock site;
    private final VectorSearch search;
    private final int[] trial = new int[16];

    SubPartitionSearch(CurrentMacroblock site, VectorSearch search) {
        this.site = site;
        this.search = search;
    }

    /**
     * The cost of the best shape that has at most {@code most} vectors, without the bits of the reference index. The
     * frame holds scraps of the trials there.
     */
    int search(int quadrant, int list, int refIdx, int start, int most) {
        int least = Motion.UNTRIED;
        for (int shape = Partitions.SUB_8X4; shape <= Partitions.SUB_4X4; shape++) {
            int[] partitions = SubPartitions.of(quadrant, shape);
            if (partitions.length <= most) {
                int cost = site.weigh(BitWriter.ueLength(shape));
                for (int partition : partitions) {
                    cost += searchOne(partition, list, refIdx, start);
                }
                if (cost < least && SubPartitions.isCompact(trial, quadrant)) {
                    least = cost;
                    System.arraycopy(trial, 4 * quadrant, vectors, 4 * quadrant, 4);
                }
            }
        }
        return least;
    }

    private int searchOne(int partition, int list, int refIdx, int start) {
        int predicted = site.predictor.predict(list, partition, refIdx);
        search.moveTo(partition);
        search.start(list, refIdx, predicted);
        search.restart(true);
        search.consider(start);
        search.consider(predicted);
        search.descend(false);
        search.walkHalfSamples();
        search.polish(POLISH_STEPS);
        SubPartitions.fill(trial, partition, search.best);
        site.slice.setMotion(site.address, list, partition, refIdx, search.best);
        return search.cost;
    }
}
