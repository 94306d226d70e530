package org.mvconceal.core.motion;

import java.util.function.IntUnaryOperator;
import org.mvconceal.core.kernel.Mv;

/** A walk downhill over vectors, in steps that halve down to a quarter sample. */
public final class Descent {
    private static final int MOST_MOVES = 6;

    private Descent() {}

    /** The first step is in quarter samples. Returns the vector where the walk ends. */
    public static int from(int start, int firstStep, IntUnaryOperator cost) {
        return between(start, firstStep, 1, cost);
    }

    static int between(int start, int firstStep, int lastStep, IntUnaryOperator cost) {
        int best = start;
        int lowest = cost.applyAsInt(best);
        for (int step = firstStep; step >= lastStep; step /= 2) {
            int previous = best;
            for (int moves = 0; moves < MOST_MOVES; moves++) {
                int centre = best;
                for (int i = 0; i < 4; i++) {
                    int delta = i % 2 == 0 ? step : -step;
                    int mv = Mv.add(centre, i < 2 ? Mv.of(delta, 0) : Mv.of(0, delta));
                    int value = mv == previous ? lowest : cost.applyAsInt(mv);
                    best = value < lowest ? mv : best;
                    lowest = Math.min(lowest, value);
                }
                if (best == centre) {
                    break;
                }
                previous = centre;
            }
        }
        return best;
    }
}
