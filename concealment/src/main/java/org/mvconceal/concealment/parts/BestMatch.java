package org.mvconceal.concealment.parts;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;

/** The cheapest of the candidates tried so far; the first wins a tie. Reusable. */
public final class BestMatch {
    private @Nullable DecodedPicture reference;
    private int mv;
    private int cost = Integer.MAX_VALUE;

    public BestMatch clear() {
        reference = null;
        cost = Integer.MAX_VALUE;
        return this;
    }

    /** Returns whether the candidate is the new best. */
    public boolean test(MatchCost matchCost, DecodedPicture picture, int vector) {
        int value = matchCost.of(picture, vector, cost);
        if (value >= cost) {
            return false;
        }
        reference = picture;
        mv = vector;
        cost = value;
        return true;
    }

    /** Tests a square grid of vectors around a centre, in quarter samples, and returns how many. */
    public int search(MatchCost matchCost, DecodedPicture picture, int centre, int reach, int step) {
        test(matchCost, picture, centre);
        int steps = reach / step;
        for (int j = -steps; j <= steps; j++) {
            for (int i = -steps; i <= steps; i++) {
                if (i != 0 || j != 0) {
                    test(matchCost, picture, Mv.add(centre, Mv.of(i * step, j * step)));
                }
            }
        }
        return (2 * steps + 1) * (2 * steps + 1);
    }

    /** Tests the eight half-sample and then quarter-sample neighbours of the best vector, and returns how many. */
    public int refine(MatchCost matchCost, Step finest) {
        int tested = 0;
        for (int step = 2; step >= finest.quarters(); step /= 2) {
            tested += search(matchCost, reference(), mv, step, step) - 1;
        }
        return tested;
    }

    public DecodedPicture reference() {
        return Objects.requireNonNull(reference, "no candidate was tested");
    }

    public int mv() {
        return mv;
    }

    public int cost() {
        return cost;
    }
}
