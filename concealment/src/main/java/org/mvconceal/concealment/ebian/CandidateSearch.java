package org.mvconceal.concealment.ebian;

import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.core.kernel.Mv;

/**
 * The candidates that follow the neighbours' vectors in one reference (our reading of Ebian, section 5.6.4.1). Each
 * method improves on the best match so far, which must lie in that reference, and returns how many vectors it tested.
 *
 * @param range the reach in a temporal reference, in whole samples
 * @param step the spacing to which the best point is refined
 */
public record CandidateSearch(Pattern pattern, int range, Step step) {
    /** The option {@code candidates}. */
    public enum Pattern {
        /** No further candidates. */
        NEIGHBOURS,
        /** Lines to all eight points of the compass. */
        FIXED,
        /** The line of the local motion, or the one side on which a view's matches lie. */
        ADAPTIVE
    }

    private static final int[] CROSS = {Mv.of(-1, 0), Mv.of(1, 0), Mv.of(0, -1), Mv.of(0, 1)};

    /** In a temporal reference, where the best vector so far stands for the local motion. */
    public int temporal(MatchCost cost, BestMatch best) {
        int centre = best.mv();
        return switch (pattern) {
            case NEIGHBOURS -> 0;
            case FIXED -> star(centre, range, cost, best) + refine(cost, best);
            case ADAPTIVE -> {
                // Slow motion gets a short line, and a still block none.
                Direction motion = Direction.of(Mv.x(centre), Mv.y(centre));
                int reach = Math.min(range, 2 * motion.steps(centre));
                yield line(centre, motion, -reach, reach, cost, best) + refine(cost, best);
            }
        };
    }

    /** In another view. */
    public int interView(ViewDisparity view, MatchCost cost, BestMatch best) {
        return switch (pattern) {
            case NEIGHBOURS -> 0;
            case FIXED -> star(view.origin(), view.reach(), cost, best) + refine(cost, best);
            case ADAPTIVE -> line(view.origin(), view.direction(), 0, view.reach(), cost, best) + refine(cost, best);
        };
    }

    private static int star(int centre, int reach, MatchCost cost, BestMatch best) {
        int tested = 0;
        for (Direction axis : Direction.AXES) {
            tested += line(centre, axis, -reach, reach, cost, best);
        }
        return tested;
    }

    private static int line(int centre, Direction direction, int from, int to, MatchCost cost, BestMatch best) {
        int tested = 0;
        for (int steps = from; steps <= to; steps++) {
            tested += test(Mv.add(centre, direction.times(steps)), cost, best);
        }
        return tested;
    }

    /** Walks downhill in ever smaller steps, for at most {@code range} moves of each size. */
    private int refine(MatchCost cost, BestMatch best) {
        int tested = 0;
        for (int size = 4; size >= step.quarters(); size /= 2) {
            int previous = best.mv();
            for (int move = 0; move < range; move++) {
                int centre = best.mv();
                for (int unit : CROSS) {
                    int mv = Mv.add(centre, Mv.scale(unit, size, 1));
                    tested += mv == previous ? 0 : test(mv, cost, best);
                }
                if (best.mv() == centre) {
                    break;
                }
                previous = centre;
            }
        }
        return tested;
    }

    private static int test(int mv, MatchCost cost, BestMatch best) {
        if (mv == best.mv()) {
            return 0;
        }
        best.test(cost, best.reference(), mv);
        return 1;
    }
}
