package org.mvconceal.concealment.internal.motion;

import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/** Reads a picture's vectors as velocities. */
public final class CodedMotion {
    private CodedMotion() {}

    /**
     * Of two vectors, the one that points towards the lost instant counts, as it spans that time. A block predicted
     * from another view moves as the block that it points to. Intra blocks stay unknown.
     */
    public static VectorField of(DecodedPicture picture, DamagedPicture damaged) {
        VectorField flow = new VectorField(picture, picture.id().time());
        int towards = damaged.picture().id().time();
        for (int cell = 0; cell < flow.size(); cell++) {
            int x = flow.left(cell) + 2;
            int y = flow.top(cell) + 2;
            boolean found = read(picture, x, y, towards, flow, cell);
            for (int list = 0; list < 2 && !found; list++) {
                PictureId target = picture.target(list, x, y);
                DecodedPicture view = target == null ? null : damaged.find(target);
                if (view != null) {
                    int mv = picture.vector(list, x, y);
                    int there = flow.cellAt(x + (Mv.x(mv) >> 2), y + (Mv.y(mv) >> 2));
                    found = read(view, flow.left(there), flow.top(there), towards, flow, cell);
                }
            }
        }
        return flow;
    }

    private static boolean read(DecodedPicture picture, int x, int y, int towards, VectorField flow, int cell) {
        int now = picture.id().time();
        boolean found = false;
        for (int list = 0; list < 2; list++) {
            PictureId target = picture.target(list, x, y);
            int distance = target == null ? 0 : target.time() - now;
            if (distance != 0) {
                int mv = picture.vector(list, x, y);
                boolean spans = (distance > 0) == (towards > now);
                if (spans || !found) {
                    flow.set(cell, (float) Mv.x(mv) / distance, (float) Mv.y(mv) / distance);
                }
                if (spans) {
                    return true;
                }
                found = true;
            }
        }
        return found;
    }
}
