package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;

/**
 * The views that the stream has shown, so that every access unit gets a picture in each. The base view is always one.
 */
final class ViewRoster {
    /** By view order index: a header of the view, and the id that it keeps for the whole decode. */
    private final SortedMap<Integer, SliceHeader> headers = new TreeMap<>();

    private final Map<Integer, Integer> ids = new HashMap<>();

    /** The base view's parameter set: now, and by view order index when each view last arrived. */
    private @Nullable Sps base;

    private final Map<Integer, @Nullable Sps> bases = new HashMap<>();

    /** Notes the views of a unit that is still some way ahead. */
    void announce(AccessUnit unit) {
        for (List<CodedSlice> view : unit.slices.values()) {
            headers.putIfAbsent(view.get(0).header.viewIndex, view.get(0).header);
        }
    }

    void complete(AccessUnit unit) {
        if (ids.isEmpty()) {
            SliceHeader any = headers.isEmpty() ? unit.header : headers.getOrDefault(headers.lastKey(), unit.header);
            ids.put(0, any.viewIndex == 0 ? any.viewId : any.sps.views().get(0).id());
            headers.putIfAbsent(0, any);
        }
        List<CodedSlice> baseSlices = unit.slices.get(0);
        base = baseSlices == null ? base : baseSlices.get(0).header.sps;
        List<ViewComponent> views = new ArrayList<>();
        for (Map.Entry<Integer, SliceHeader> entry : headers.entrySet()) {
            List<CodedSlice> slices = unit.slices.getOrDefault(entry.getKey(), List.of());
            if (!slices.isEmpty()) {
                entry.setValue(slices.get(0).header);
                bases.put(entry.getKey(), base);
            } else if (entry.getKey() > 0 && hasEnded(entry.getKey(), base)) {
                continue;
            }
            Sps sps = entry.getValue().sps;
            boolean resized = slices.isEmpty() && !sps.sameSize(unit.header.sps);
            views.add(new ViewComponent(
                    entry.getKey(),
                    id(entry.getKey(), entry.getValue().viewId),
                    resized ? unit.header.sps : sps,
                    slices));
        }
        unit.views = views;
    }

    /** Whether another stream has been joined on, which does not have this view and gives nothing to conceal it by. */
    private boolean hasEnded(int viewIndex, @Nullable Sps now) {
        Sps then = bases.get(viewIndex);
        return then != null && now != null && !then.numbersLike(now);
    }

    private int id(int viewIndex, int coded) {
        Integer id = ids.get(viewIndex);
        if (id == null) {
            id = coded;
            while (ids.containsValue(id)) {
                id++;
            }
            ids.put(viewIndex, id);
        }
        return id;
    }
}
