package org.mvconceal.concealment.multiframe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.motion.VectorField;

/** The candidate motion vector groups of one macroblock after another, and the field of those that were chosen. */
final class VectorGroups {
    /** The average, the next and the previous picture's, four neighbours' and zero. */
    static final int MOST = 8;

    private final Gap gap;
    private final List<VectorField> colocated = new ArrayList<>();
    private final VectorField chosen;
    private final VectorField zero;
    private final BitSet settled = new BitSet();
    /** For each candidate, the two components of its sixteen velocities. */
    private final float[][] groups = new float[MOST][32];

    private int count;
    private int address;

    VectorGroups(Gap gap) {
        this.gap = gap;
        VectorField before = gap.motionBefore().filled();
        VectorField after = gap.motionAfter().filled();
        colocated.addAll(List.of(before.mean(after), after, before));
        colocated.removeIf(VectorField::isEmpty);
        chosen = before.mean(after);
        zero = chosen.blank(gap.time());
    }

    /** Holds the average group for the macroblocks that are not settled. */
    VectorField chosen() {
        return chosen;
    }

    boolean isSettled(int macroblock) {
        return settled.get(macroblock);
    }

    /** Collects a macroblock's candidates, each once, and returns their number. */
    int gather(int macroblock) {
        address = macroblock;
        count = 0;
        for (VectorField flow : colocated) {
            add(flow, address);
        }
        int widthMbs = gap.picture().widthMbs();
        for (Side side : Side.ALL) {
            int other = side.neighbour(address, widthMbs);
            boolean adjacent = other / widthMbs == address / widthMbs || other % widthMbs == address % widthMbs;
            if (other >= 0 && adjacent && settled.get(other)) {
                add(chosen, other);
            }
        }
        add(zero, address);
        return count;
    }

    private void add(VectorField flow, int macroblock) {
        for (int i = 0; i < 16; i++) {
            // Adding zero turns -0 into 0, which Arrays.equals tells apart.
            groups[count][2 * i] = flow.x(flow.cellOf(macroblock, i)) + 0f;
            groups[count][2 * i + 1] = flow.y(flow.cellOf(macroblock, i)) + 0f;
        }
        for (int k = 0; k < count; k++) {
            if (Arrays.equals(groups[k], groups[count])) {
                return;
            }
        }
        count++;
    }

    /** A candidate's mean distance from the average group, in samples of motion from one picture to the next. */
    double distanceFromFirst(int candidate) {
        double sum = 0;
        for (int i = 0; i < 32; i++) {
            sum += Math.abs(groups[candidate][i] - groups[0][i]);
        }
        return sum / 16 * gap.damaged().timeStep() / 4;
    }

    /** Puts a candidate into the chosen field, on trial. */
    void apply(int candidate) {
        for (int i = 0; i < 16; i++) {
            chosen.set(chosen.cellOf(address, i), groups[candidate][2 * i], groups[candidate][2 * i + 1]);
        }
    }

    void settle(int candidate) {
        apply(candidate);
        settled.set(address);
    }
}
