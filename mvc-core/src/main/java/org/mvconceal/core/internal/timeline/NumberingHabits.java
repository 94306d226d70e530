package org.mvconceal.core.internal.timeline;

import org.mvconceal.core.internal.syntax.SliceType;

/**
 * How one encoder steps frame_num. By 7.4.3 it rises by one after a reference picture and stays after any other, but
 * some encoders let non-reference pictures repeat the number before them, count every picture, or never count.
 */
final class NumberingHabits {
    private static final int LARGEST_STEP = 2;

    /** By the kinds of two pictures in a row: how often frame_num rose by 0, 1, 2 and more. */
    private final int[][] counts = new int[4][LARGEST_STEP + 2];

    /** Whether something besides frame_num has shown each double step to be one picture's. */
    private boolean doubleStepsAreGapless = true;

    private boolean hasBPictures;

    static int standardStep(boolean afterReference) {
        return afterReference ? 1 : 0;
    }

    /** Notes two pictures that arrived in a row, of which the second is no IDR picture. */
    void note(AccessUnit before, AccessUnit unit) {
        int step = unit.frameNum - before.frameNumAfter() & unit.header.sps.maxFrameNum() - 1;
        counts[kind(before.reference, unit.reference)][Math.min(step, LARGEST_STEP + 1)]++;
        hasBPictures |= unit.header.type == SliceType.B;
        if (step == LARGEST_STEP) {
            // Otherwise this is what the loss of every other picture looks like.
            doubleStepsAreGapless &=
                    unit.header.sps.order().type() == 0 || unit.arrival().isTimed();
        }
    }

    /** By how much frame_num rises between two such pictures when nothing is lost. */
    int step(boolean afterReference, boolean reference) {
        int[] seen = counts[kind(afterReference, reference)];
        int standard = standardStep(afterReference);
        int all = seen[0] + seen[1] + seen[2] + seen[3];
        for (int step = 0; step <= LARGEST_STEP; step++) {
            // Loss makes steps longer, so a longer one must be all but the only one.
            boolean habitual = step < standard
                    ? 2 * seen[step] > all && (seen[step] >= 3 || !reference)
                    : step == LARGEST_STEP
                            ? doubleStepsAreGapless
                                    && seen[step] >= 8
                                    && seen[standard] == 0
                                    && 5 * seen[step] >= 4 * all
                            : seen[step] >= 3 && seen[standard] == 0 && 3 * seen[step] >= 2 * all;
            if (habitual) {
                return step;
            }
        }
        // Where non-reference pictures repeat the number before them, the next reference picture takes a new one.
        return !afterReference && reference && step(true, false) == 0 ? 1 : standard;
    }

    boolean hasBPictures() {
        return hasBPictures;
    }

    private static int kind(boolean afterReference, boolean reference) {
        return (afterReference ? 2 : 0) + (reference ? 1 : 0);
    }
}
