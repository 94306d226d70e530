package org.mvconceal.concealment.parts;

import java.util.Optional;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;

/** Finds a block in another view with no vector to start from: along the baseline, and then around the best point. */
public final class DisparitySearch {
    private DisparitySearch() {}

    /**
     * Searches to a reach in whole samples and returns how many candidates it tested. A camera to the right sees the
     * scene further left. Where positions are unknown it searches both ways along the row.
     */
    public static int search(NeighbourView view, int reach, MatchCost cost, BestMatch best) {
        DecodedPicture picture = view.picture();
        CameraPosition offset = view.offset().orElse(null);
        double longer = offset == null ? 0 : Math.max(Math.abs(offset.x()), Math.abs(offset.y()));
        double dx = offset == null || longer == 0 ? 1 : -offset.x() / longer;
        double dy = offset == null || longer == 0 ? 0 : -offset.y() / longer;
        // Converging cameras see what lies beyond their meeting point on the other side.
        int back = longer == 0 ? reach : reach / 4;
        int centre = Mv.ZERO;
        int lowest = cost.of(picture, centre);
        for (int i = -back; i <= reach; i++) {
            int mv = Mv.of(4 * (int) Math.round(i * dx), 4 * (int) Math.round(i * dy));
            int value = i == 0 ? lowest : cost.of(picture, mv, lowest);
            centre = value < lowest ? mv : centre;
            lowest = Math.min(lowest, value);
        }
        int tested = back + reach + best.search(cost, picture, centre, 4, 4);
        for (int step = 2; step > 0 && best.reference() == picture; step /= 2) {
            tested += best.search(cost, picture, best.mv(), step, step);
        }
        return tested;
    }

    /** A reach that suits the picture: an eighth of its width, and at least 32 samples. */
    public static int usualReach(DecodedPicture picture) {
        return Math.max(32, 2 * picture.widthMbs());
    }

    /** Whether another camera is at about the same height, as it is taken to be if its offset is unknown. */
    public static boolean isLevel(Optional<CameraPosition> offset) {
        return offset.map(to -> Math.abs(to.y()) <= 0.1 * Math.abs(to.x())).orElse(true);
    }
}
