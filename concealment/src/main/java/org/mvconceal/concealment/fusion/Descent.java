package org.mvconceal.concealment.fusion;

import java.util.function.IntUnaryOperator;
import org.mvconceal.core.kernel.Mv;

/** A walk downhill over vectors, in steps that halve down to a quarter sample. */
final class Descent {
    private static final int MOST_MOVES = 6;

    private Descent() {}

    static int from(int start, int firstStep, IntUnaryOperator cost) {
        int best = start;
        int lowest = cost.applyAsInt(best);
        for (int step = firstStep; step > 0; step /= 2) {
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
