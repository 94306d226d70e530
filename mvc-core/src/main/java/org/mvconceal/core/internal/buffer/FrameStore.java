package org.mvconceal.core.internal.buffer;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;

/** One view's frame, which is decoded at once or a field at a time, and can be had in either form. */
public final class FrameStore {
    private final Frame first;
    private @Nullable Frame whole;

    public FrameStore(Frame first) {
        this.first = first;
        whole = first.id().structure().isField() ? null : first;
    }

    /**
     * Adds the second field; a field that has none is given again. Returns the frame.
     *
     * @param known another decoder's frame, which is used if it is woven from the same fields
     */
    public Frame complete(Frame second, @Nullable Frame known) {
        whole = known != null && known.isWovenFrom(first, second) ? known : Frame.woven(first, second);
        return whole;
    }

    /** The frame or one of its fields; null where that waits for the second field. */
    public @Nullable Frame picture(PictureStructure structure) {
        if (structure == first.id().structure()) {
            return first;
        }
        return whole == null || !structure.isField() ? whole : whole.split(structure);
    }

    boolean holds(Frame frame) {
        return first == frame;
    }

    /** PicOrderCnt of what has been decoded. */
    int count() {
        return first.order.count(whole == null ? first.id().structure() : PictureStructure.FRAME);
    }

    boolean fits(Sps sps) {
        return first.widthMbs() == sps.widthMbs()
                && first.heightMbs() * (first.id().structure().isField() ? 2 : 1) == sps.heightMbs();
    }
}
