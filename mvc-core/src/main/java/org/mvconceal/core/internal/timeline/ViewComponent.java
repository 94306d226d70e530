package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;

/** One view's share of an access unit; without slices when it is lost. */
public record ViewComponent(int viewIndex, int viewId, Sps sps, List<CodedSlice> slices) {
    /** The share of one field, or of the frame. */
    public ViewComponent only(PictureStructure structure) {
        if (!structure.isField()) {
            return this;
        }
        return new ViewComponent(
                viewIndex,
                viewId,
                sps,
                slices.stream()
                        .filter(slice -> slice.header.structure == structure)
                        .toList());
    }

    ViewComponent withoutSlices() {
        return new ViewComponent(viewIndex, viewId, sps, List.of());
    }
}
