package org.mvconceal.core.internal.frame;

import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;

/** The picture order counts of a frame's two fields, and the ids that follow from them. */
public final class FrameOrder {
    private final int topCount;
    private final int bottomCount;
    private final PictureId frame;
    private final PictureId top;
    private final PictureId bottom;

    /** {@code first} is the field that comes first if the counts are equal. */
    public FrameOrder(int view, int topCount, int bottomCount, PictureStructure first) {
        this.topCount = topCount;
        this.bottomCount = bottomCount;
        int tie = topCount == bottomCount ? 1 : 0;
        frame = new PictureId(view, Math.min(topCount, bottomCount));
        top = new PictureId(view, topCount + tie * first.parity(), PictureStructure.TOP_FIELD);
        bottom = new PictureId(view, bottomCount + tie * (1 - first.parity()), PictureStructure.BOTTOM_FIELD);
    }

    /** The order of a frame of which only one picture's id is known. */
    public static FrameOrder of(PictureId id) {
        return new FrameOrder(id.view(), id.time(), id.time(), id.structure());
    }

    /** PicOrderCnt of the frame or of one of its fields. */
    public int count(PictureStructure structure) {
        return structure == PictureStructure.FRAME
                ? frame.time()
                : structure == PictureStructure.TOP_FIELD ? topCount : bottomCount;
    }

    public PictureId id(PictureStructure structure) {
        return structure == PictureStructure.FRAME ? frame : structure == PictureStructure.TOP_FIELD ? top : bottom;
    }

    public boolean isSameAs(FrameOrder other) {
        return top.equals(other.top)
                && bottom.equals(other.bottom)
                && topCount == other.topCount
                && bottomCount == other.bottomCount;
    }
}
