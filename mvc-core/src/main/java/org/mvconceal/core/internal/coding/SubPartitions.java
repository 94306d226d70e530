package org.mvconceal.core.internal.coding;

import java.util.Arrays;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** The ways to divide a quadrant (Table 7-17). Vectors are given by 4x4 block, four in a row for each quadrant. */
final class SubPartitions {
    /** In quarter samples: vectors this close read at most 24x24 samples, which is MaxSubMbRectSize (A.3.3). */
    private static final int MAX_SPREAD = 44;

    private static final int[][][] BY_SHAPE = new int[Partitions.SUB_4X4 + 1][4][];

    static {
        Macroblock mb = new Macroblock();
        mb.type = MacroblockType.INTER_8X8;
        int[] all = new int[16];
        for (int shape = 0; shape < BY_SHAPE.length; shape++) {
            mb.subShapes = 0x1111 * shape;
            int each = Partitions.list(mb, all) / 4;
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                BY_SHAPE[shape][quadrant] = Arrays.copyOfRange(all, each * quadrant, each * (quadrant + 1));
            }
        }
    }

    private SubPartitions() {}

    /** A quadrant's partitions in coding order. */
    static int[] of(int quadrant, int shape) {
        return BY_SHAPE[shape][quadrant];
    }

    static int firstBlock(int partition) {
        return Blocks.at(Partitions.x(partition), Partitions.y(partition));
    }

    /** Gives a vector to every block of a partition. */
    static void fill(int[] vectors, int partition, int mv) {
        for (int y = 0; y < Partitions.height(partition); y++) {
            for (int x = 0; x < Partitions.width(partition); x++) {
                vectors[Blocks.at(Partitions.x(partition) + x, Partitions.y(partition) + y)] = mv;
            }
        }
    }

    /** The coarsest shape that holds a quadrant's vectors. */
    static int shapeOf(int[] vectors, int quadrant) {
        int at = 4 * quadrant;
        boolean rows = vectors[at] == vectors[at + 1] && vectors[at + 2] == vectors[at + 3];
        boolean columns = vectors[at] == vectors[at + 2] && vectors[at + 1] == vectors[at + 3];
        return (rows ? 0 : Partitions.SUB_4X8) | (columns ? 0 : Partitions.SUB_8X4);
    }

    /** How many vectors that shape has. */
    static int count(int[] vectors, int quadrant) {
        return of(quadrant, shapeOf(vectors, quadrant)).length;
    }

    /** Whether a quadrant's vectors lie close enough together for every profile and level. */
    static boolean isCompact(int[] vectors, int quadrant) {
        for (int a = 4 * quadrant; a < 4 * quadrant + 4; a++) {
            for (int b = 4 * quadrant; b < a; b++) {
                int difference = Mv.subtract(vectors[a], vectors[b]);
                if (Math.max(Math.abs(Mv.x(difference)), Math.abs(Mv.y(difference))) > MAX_SPREAD) {
                    return false;
                }
            }
        }
        return true;
    }
}
