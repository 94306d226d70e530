package org.mvconceal.concealment.fusion.block;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.RingMatcher;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/**
 * The band of four samples around a lost macroblock, as twenty 4x4 cells: the evidence that hypotheses are judged on. A
 * window is the macroblock with its band, 24 samples a side.
 */
final class Template {
    static final int BAND = 4;
    static final int SIDE = 16 + 2 * BAND;
    static final int CELLS = 20;
    /** The length of an array that holds a window. */
    static final int WINDOW = SIDE * SIDE + 32;
    /** The whole ring, and its four corners with the half sides that meet there. */
    static final int REGIONS = 5;
    /** The cost of a mean difference of one sample level. */
    static final int UNIT = 256;

    /** Each cell's column and row in the window: the top row, the bottom row, then left and right by turns. */
    static final int[] COLUMN = {0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5, 0, 5, 0, 5, 0, 5, 0, 5};

    static final int[] ROW = {0, 0, 0, 0, 0, 0, 5, 5, 5, 5, 5, 5, 1, 1, 2, 2, 3, 3, 4, 4};

    /** The index in a window of each cell's first sample. */
    static final int[] START = IntStream.range(0, CELLS)
            .map(cell -> 4 * (ROW[cell] * SIDE + COLUMN[cell]))
            .toArray();

    private static final int[] REGION = IntStream.range(0, CELLS)
            .map(cell -> 1 + COLUMN[cell] / 3 + 2 * (ROW[cell] / 3))
            .toArray();

    /** By part of the {@link RingMatcher}: its first cell. */
    private static final int[] PART_CELL = IntStream.range(0, RingMatcher.PARTS)
            .map(part -> IntStream.range(0, CELLS)
                    .filter(cell ->
                            START[cell] == (RingMatcher.top(part) + BAND) * SIDE + RingMatcher.left(part) + BAND)
                    .sum())
            .toArray();

    /** A concealed cell mostly confirms the guess that made it, so it counts for little. */
    private static final int RECEIVED_TRUST = 16;

    private static final int CONCEALED_TRUST = 2;

    /** The damaged picture's window. */
    final byte[] samples = new byte[WINDOW];
    /** How far each cell is trusted; zero where it is lost. */
    final int[] trust = new int[CELLS];

    int x;
    int y;

    private final RingMatcher matcher = new RingMatcher();
    private final int[] partTrust = new int[RingMatcher.PARTS];
    private final int[] regionTrust = new int[REGIONS];
    private final int[] sums = new int[4];

    /** What turns a region's weighted sum into its cost, with 24 bits of fraction. */
    private final long[] perTrust = new long[REGIONS];

    private int brightness;

    void moveTo(LostBlock block) {
        x = block.x();
        y = block.y();
        Plane luma = block.picture().samples().luma();
        for (int row = 0; row < SIDE; row++) {
            System.arraycopy(luma.samples(), luma.index(x - BAND, y - BAND + row), samples, row * SIDE, SIDE);
        }
        Arrays.fill(regionTrust, 0);
        for (int cell = 0; cell < CELLS; cell++) {
            MacroblockStatus status = block.picture().statusAt(centreX(cell), centreY(cell));
            int full = status == MacroblockStatus.RECEIVED
                    ? RECEIVED_TRUST
                    : status == MacroblockStatus.CONCEALED ? CONCEALED_TRUST : 0;
            boolean diagonal = cell < 12 && COLUMN[cell] % 5 == 0;
            trust[cell] = diagonal ? full / 2 : full;
            regionTrust[0] += trust[cell];
            regionTrust[REGION[cell]] += trust[cell];
        }
        for (int region = 0; region < REGIONS; region++) {
            perTrust[region] = sees(region) ? ((long) UNIT / 16 << 24) / regionTrust[region] : 0;
        }
        brightness = brightness(samples);
        for (int part = 0; part < partTrust.length; part++) {
            partTrust[part] = trust[PART_CELL[part]];
        }
        matcher.target(luma, x, y, partTrust);
    }

    int centreX(int cell) {
        return x - 2 + 4 * COLUMN[cell];
    }

    int centreY(int cell) {
        return y - 2 + 4 * ROW[cell];
    }

    boolean sees(int region) {
        return regionTrust[region] > 0;
    }

    /** Writes the window that a vector points to. Another camera's is shifted to the ring's brightness. */
    void fetch(SearchedPicture source, int mv, byte[] window) {
        fetch(source.planes(), mv, window);
        if (source.isView() && sees(0)) {
            int shift = Math.round((brightness - brightness(window)) / (16f * regionTrust[0]));
            Samples.add(window, shift == 0 ? 0 : SIDE * SIDE, shift);
        }
    }

    void fetch(HalfSamplePlanes planes, int mv, byte[] window) {
        planes.luma(4 * (x - BAND) + Mv.x(mv), 4 * (y - BAND) + Mv.y(mv), SIDE, SIDE, window, 0, SIDE);
    }

    /** Writes a candidate's mean absolute difference in each region. */
    void measure(SearchedPicture source, int mv, int[] costs, int at) {
        matcher.match(source.planes(), mv, source.isView(), sums);
        for (int region = 0; region < REGIONS; region++) {
            int sum = region > 0 ? sums[region - 1] : sums[0] + sums[1] + sums[2] + sums[3];
            costs[at + region] = (int) (sum * perTrust[region] >> 24);
        }
    }

    /**
     * The mean squared difference between samples on opposite edges of a cell: fine detail, which cannot be continued.
     */
    float roughness() {
        float sum = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            for (int i = 0, at = START[cell]; i < 4; i++) {
                int across = (samples[at + i * SIDE] & 0xFF) - (samples[at + i * SIDE + 3] & 0xFF);
                int down = (samples[at + i] & 0xFF) - (samples[at + i + 3 * SIDE] & 0xFF);
                sum += trust[cell] * (across * across + down * down);
            }
        }
        return sees(0) ? sum / (8 * regionTrust[0]) : 0;
    }

    /** Whether no cell was received, so that the ring only repeats earlier guesses and is not worth a costly fit. */
    boolean isAllConcealed() {
        for (int cellTrust : trust) {
            if (cellTrust > CONCEALED_TRUST) {
                return false;
            }
        }
        return true;
    }

    /** How many times more evidence a whole received ring would hold. */
    float openness() {
        return (CELLS - 2) * RECEIVED_TRUST / (float) Math.max(1, regionTrust[0]);
    }

    /** The sum of a window's ring, weighted by trust. */
    private int brightness(byte[] window) {
        int sum = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            sum += trust[cell] * Samples.sum4x4(window, START[cell], SIDE);
        }
        return sum;
    }
}
