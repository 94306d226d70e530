package org.mvconceal.concealment.internal.motion;

import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/** Follows the vectors of another picture of the same view to the damaged picture's instant. */
public final class Trajectory {
    public final DecodedPicture picture;
    /** The damaged picture's time minus this one's. */
    public final int lead;

    public Trajectory(DecodedPicture picture, int now) {
        this.picture = picture;
        lead = now - picture.id().time();
    }

    /** How far what lies at a position of the damaged picture moves over a span of time, if it keeps its speed. */
    public int vector(int x, int y, int span) {
        int step = coded(x, y, lead);
        if (step == VectorField.NONE) {
            return VectorField.NONE;
        }
        int there = coded(x - (Mv.x(step) + 2 >> 2), y - (Mv.y(step) + 2 >> 2), span);
        return there != VectorField.NONE ? there : coded(x, y, span);
    }

    /** The vector coded at a position, scaled to a span. */
    public int coded(int x, int y, int span) {
        int column = Math.max(0, Math.min(16 * picture.widthMbs() - 1, x));
        int row = Math.max(0, Math.min(16 * picture.heightMbs() - 1, y));
        for (int i = 0; i < 2; i++) {
            int list = lead > 0 ? 1 - i : i;
            PictureId target = picture.target(list, column, row);
            if (target != null
                    && target.view() == picture.id().view()
                    && target.time() != picture.id().time()) {
                return Mv.scale(
                        picture.vector(list, column, row),
                        span,
                        target.time() - picture.id().time());
            }
        }
        return VectorField.NONE;
    }
}
