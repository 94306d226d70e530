package org.mvconceal.concealment.parts;

import org.mvconceal.core.picture.DecodedPicture;

/** How badly a reference block fits in place of a lost one; lower is better. */
@FunctionalInterface
public interface MatchCost {
    /** May stop early and return any value of at least {@code limit} once the cost is known to reach it. */
    int of(DecodedPicture reference, int mv, int limit);

    default int of(DecodedPicture reference, int mv) {
        return of(reference, mv, Integer.MAX_VALUE);
    }
}
