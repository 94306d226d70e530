package org.mvconceal.concealment.lin;

import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** A copy of the good samples around a lost macroblock in one component. Positions are relative to its first sample. */
final class Surround {
    /** The value of a sample that is lost or outside the picture. */
    static final int MISSING = -1;

    /** The paper's border of four samples, and one more for the Sobel operator to read. */
    static final int DEPTH = 5;

    private static final int STRIDE = 16 + 2 * DEPTH;

    private final int[] samples = new int[STRIDE * STRIDE];
    private int side;

    /** Concealed macroblocks count as good only if asked for. */
    Surround read(LostBlock block, int component, boolean concealedToo) {
        Plane plane = block.picture().samples().plane(component);
        int shift = component == 0 ? 0 : 1;
        side = 16 >> shift;
        for (int y = -DEPTH; y < side + DEPTH; y++) {
            for (int x = -DEPTH; x < side + DEPTH; x++) {
                int px = (block.x() >> shift) + x;
                int py = (block.y() >> shift) + y;
                MacroblockStatus status = block.picture().statusAt(px << shift, py << shift);
                boolean good =
                        status == MacroblockStatus.RECEIVED || concealedToo && status == MacroblockStatus.CONCEALED;
                samples[index(x, y)] = good ? plane.get(px, py) : MISSING;
            }
        }
        return this;
    }

    int side() {
        return side;
    }

    int get(int x, int y) {
        return samples[index(x, y)];
    }

    /** How many positions a loop has along the four sides; its corners are left out. */
    int perimeter() {
        return 4 * side;
    }

    /** Position {@code i} of a loop: 1 is the first outside the block, and 0 the block's own edge. */
    int loopX(int i, int loop) {
        return i < 2 * side ? i % side : across(i, loop);
    }

    int loopY(int i, int loop) {
        return i < 2 * side ? across(i, loop) : i % side;
    }

    int onLoop(int i, int loop) {
        return get(loopX(i, loop), loopY(i, loop));
    }

    /** The variance of the good samples in the first few loops (equations 2, 6 and 7), with N - fewer as divisor. */
    double variance(int loops, int fewer) {
        long count = 0;
        long sum = 0;
        long squares = 0;
        for (int loop = 1; loop <= loops; loop++) {
            for (int i = 0; i < perimeter(); i++) {
                long value = onLoop(i, loop);
                if (value != MISSING) {
                    count++;
                    sum += value;
                    squares += value * value;
                }
            }
        }
        return count == 0 ? 0 : (double) (count * squares - sum * sum) / (count * (count - fewer));
    }

    private int across(int i, int loop) {
        return i / side % 2 == 0 ? -loop : side - 1 + loop;
    }

    private static int index(int x, int y) {
        return (y + DEPTH) * STRIDE + x + DEPTH;
    }
}
