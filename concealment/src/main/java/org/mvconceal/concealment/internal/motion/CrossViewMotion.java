package org.mvconceal.concealment.internal.motion;

import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * Three decoded pictures that make a square with the lost one: the neighbouring view now, and both views at another
 * instant. The two known sides of the square give the two that meet at the lost picture.
 *
 * @param own the lost picture's view at the other instant
 * @param then the neighbouring view at the other instant
 * @param now the neighbouring view at the lost instant
 * @param disparity from {@code own} to {@code then}
 * @param motion from {@code now} to {@code then}
 */
public record CrossViewMotion(
        DecodedPicture own, DecodedPicture then, DecodedPicture now, VectorField disparity, VectorField motion) {
    private static final int TRACKING_ROUNDS = 2;

    /**
     * Where a place in the lost picture lies in the others.
     *
     * @param disparity to the neighbouring view
     * @param motion to the other instant
     * @param disparityError what the disparity left unexplained where it was measured; likewise {@code motionError}
     */
    public record Path(int disparity, int motion, float disparityError, float motionError) {}

    /** With {@code track}, the disparity is read where the place was at the other instant, not where it is now. */
    public Path pathFrom(int x, int y, boolean track) {
        int moved = Mv.ZERO;
        for (int round = track ? 0 : TRACKING_ROUNDS; ; round++) {
            int ownX = x + (Mv.x(moved) >> 2);
            int ownY = y + (Mv.y(moved) >> 2);
            int across = disparity.vectorAt(ownX, ownY);
            int otherX = x + (Mv.x(across) >> 2);
            int otherY = y + (Mv.y(across) >> 2);
            moved = motion.vectorAt(otherX, otherY);
            if (round == TRACKING_ROUNDS) {
                return new Path(across, moved, disparity.errorAt(ownX, ownY), motion.errorAt(otherX, otherY));
            }
        }
    }
}
