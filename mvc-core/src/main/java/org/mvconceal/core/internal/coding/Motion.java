package org.mvconceal.core.internal.coding;

import java.util.Arrays;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** A candidate's partitions, with a reference for each list and quadrant, and a vector for each 4x4 block. */
final class Motion {
    /** The cost of a candidate that was not searched. */
    static final int UNTRIED = Integer.MAX_VALUE / 4;

    final MacroblockType type;
    final int[] partitions;
    /** By list and quadrant; -1 where the list is unused. */
    final int[][] references = new int[2][4];

    /** By list and block. A quadrant whose blocks differ is coded in the coarsest shape that holds them. */
    final int[][] vectors = new int[2][16];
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
    void set(CurrentMacroblock site, int list, int partition, int refIdx, int mv) {
        references[list][Partitions.quadrant(partition)] = refIdx;
        SubPartitions.fill(vectors[list], partition, refIdx < 0 ? Mv.ZERO : mv);
        store(site, list, partition);
    }

    /** Puts one list of a partition in the frame. */
    private void store(CurrentMacroblock site, int list, int partition) {
        int refIdx = references[list][Partitions.quadrant(partition)];
        site.slice.setMotion(site.address, list, partition, refIdx, vectors[list][SubPartitions.firstBlock(partition)]);
    }

    /** A quadrant's shape; only one of its lists is ever divided. */
    int shape(int quadrant) {
        return SubPartitions.shapeOf(vectors[0], quadrant) | SubPartitions.shapeOf(vectors[1], quadrant);
    }

    /** Starts a choice with this motion as syntax, and leaves the motion in the frame. */
    void express(CurrentMacroblock site, Choice choice) {
        Macroblock mb = choice.start(site, type).mb;
        int next = mb.vectorsAt;
        for (int list = 0; list < site.header.type.lists(); list++) {
            for (int partition : partitions) {
                int quadrant = Partitions.quadrant(partition);
                if ((direct >> quadrant & 1) != 0) {
                    mb.subShapes |= Partitions.SUB_DIRECT << 4 * quadrant;
                    store(site, list, partition);
                } else if (type == MacroblockType.INTER_8X8) {
                    int shape = shape(quadrant);
                    mb.subShapes |= shape << 4 * quadrant;
                    for (int part : SubPartitions.of(quadrant, shape)) {
                        next = express(site, mb, list, part, next);
                    }
                } else {
                    next = express(site, mb, list, partition, next);
                }
            }
        }
        site.frame.motion.uniform[site.address] = type == MacroblockType.INTER_16X16;
    }

    /** Puts a partition's vector difference, if it has one, at index {@code at}, and returns the next free index. */
    private int express(CurrentMacroblock site, Macroblock mb, int list, int partition, int at) {
        int refIdx = references[list][Partitions.quadrant(partition)];
        if (refIdx >= 0) {
            int mv = vectors[list][SubPartitions.firstBlock(partition)];
            mb.setRefIdx(list, partition, refIdx);
            mb.data[at] = Mv.subtract(mv, site.predictor.predict(list, partition, refIdx));
        }
        store(site, list, partition);
        return refIdx >= 0 ? at + 1 : at;
    }
}
