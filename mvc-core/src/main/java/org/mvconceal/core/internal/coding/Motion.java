package org.mvconceal.core.internal.coding;

import java.util.Arrays;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** A candidate's partitions, with a reference and a vector for each list and quadrant. */
final class Motion {
    /** The cost of a candidate that was not searched. */
    static final int UNTRIED = Integer.MAX_VALUE / 4;

    final MacroblockType type;
    final int[] partitions;
    /** By list and quadrant; -1 where the list is unused. */
    final int[][] references = new int[2][4];

    final int[][] vectors = new int[2][4];
    /** A bit for each quadrant whose motion is derived, and which has that motion here. */
    int direct;
    /** SATD plus weighted bits. */
    int cost;

    Motion(MacroblockType type) {
        this.type = type;
        Macroblock shape = new Macroblock();
        shape.type = type;
        int[] all = new int[4];
        partitions = Arrays.copyOf(all, Partitions.list(shape, all));
    }

    /** Sets one list of a partition, here and in the frame, where later partitions' predicted vectors come from. */
    void set(Site site, int list, int partition, int refIdx, int mv) {
        int quadrant = Partitions.quadrant(partition);
        references[list][quadrant] = refIdx;
        vectors[list][quadrant] = refIdx < 0 ? Mv.ZERO : mv;
        store(site, list, partition);
    }

    /** Puts one list of a partition in the frame. */
    void store(Site site, int list, int partition) {
        int quadrant = Partitions.quadrant(partition);
        site.slice.setMotion(site.address, list, partition, references[list][quadrant], vectors[list][quadrant]);
    }

    /** Starts a choice with this motion as syntax, and leaves the motion in the frame. */
    void express(Site site, Choice choice) {
        Macroblock mb = choice.start(site, type).mb;
        int next = mb.vectorsAt;
        for (int list = 0; list < site.header.type.lists(); list++) {
            for (int partition : partitions) {
                int quadrant = Partitions.quadrant(partition);
                int refIdx = references[list][quadrant];
                if ((direct >> quadrant & 1) != 0) {
                    mb.subShapes |= Partitions.SUB_DIRECT << 4 * quadrant;
                } else if (refIdx >= 0) {
                    mb.setRefIdx(list, partition, refIdx);
                    mb.data[next++] =
                            Mv.subtract(vectors[list][quadrant], site.predictor.predict(list, partition, refIdx));
                }
                store(site, list, partition);
            }
        }
        site.frame.motion.uniform[site.address] = type == MacroblockType.INTER_16X16;
    }
}
