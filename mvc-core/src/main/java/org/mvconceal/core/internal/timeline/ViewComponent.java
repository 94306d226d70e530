package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.mvconceal.core.internal.syntax.Sps;

/** One view's share of an access unit; without slices when it is lost. */
public record ViewComponent(int viewIndex, int viewId, Sps sps, List<CodedSlice> slices) {
    ViewComponent withoutSlices() {
        return new ViewComponent(viewIndex, viewId, sps, List.of());
    }
}
