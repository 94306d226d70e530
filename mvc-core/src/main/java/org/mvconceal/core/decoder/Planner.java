package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.buffer.ReferenceLists;
import org.mvconceal.core.internal.buffer.ViewBuffer;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.internal.timeline.ViewComponent;
import org.mvconceal.core.picture.PictureId;

/** Runs the decoded picture buffers on headers alone, ahead of reconstruction, and turns access units into tasks. */
final class Planner {
    private final @Nullable MacroblockMask mask;
    private final Map<Integer, ViewBuffer> buffers = new HashMap<>();

    Planner(@Nullable MacroblockMask mask) {
        this.mask = mask;
    }

    List<PictureTask> plan(AccessUnit unit, Map<Integer, CameraPosition> cameras) {

        Map<Integer, List<Frame>> buffered = new TreeMap<>();
        for (ViewComponent view : unit.views) {
            if (!buffers.containsKey(view.viewId())) {
                buffers.put(view.viewId(), new ViewBuffer());
            }
            buffer(view).resize(view.sps());
            if (unit.spliced) {
                buffer(view).splice();
            }
            buffered.put(view.viewId(), buffer(view).frames());
        }
        List<PictureTask> tasks = new ArrayList<>();
        List<Frame> earlier = new ArrayList<>();
        Map<Integer, Frame> interView = new HashMap<>();
        for (ViewComponent view : unit.views) {
            ViewBuffer buffer = buffer(view);
            if (!unit.exists) {
                buffer.skip(unit.frameNum, view.sps());
                continue;
            }
            PictureTask task = task(unit, view, interView);
            task.buffers = buffered;
            task.marked = buffer.marked();
            task.earlierViews = List.copyOf(earlier);
            task.cameras = cameras;
            tasks.add(task);
            earlier.add(task.frame);
            SliceHeader header = view.slices().isEmpty() ? null : view.slices().get(0).header;
            if (header == null || header.interView) {
                interView.put(view.viewIndex(), task.frame);
            }
            if (header == null) {
                buffer.store(task.frame, unit.frameNum, unit.idr, view.sps(), unit.marking);
            } else {
                buffer.store(task.frame, frameNum(unit, header), header.idr, view.sps(), header);
            }
        }
        return tasks;
    }

    private PictureTask task(AccessUnit unit, ViewComponent view, Map<Integer, Frame> interView) {
        PictureId id = new PictureId(view.viewId(), unit.time);
        List<List<List<Reference>>> lists = new ArrayList<>();
        SliceHeader previous = null;
        for (CodedSlice slice : view.slices()) {
            boolean same = previous != null && previous.hasSameLists(slice.header);
            lists.add(
                    same
                            ? lists.get(lists.size() - 1)
                            : ReferenceLists.of(
                                    buffer(view), slice.header, frameNum(unit, slice.header), id, interView));
            previous = slice.header;
        }
        Sps sps = view.sps();
        BitSet lost =
                mask == null ? new BitSet() : mask.lost(view.viewId(), unit.frame, sps.widthMbs(), sps.heightMbs());
        return new PictureTask(unit, view, lists, lost.get(0, sps.sizeMbs()));
    }

    private static int frameNum(AccessUnit unit, SliceHeader header) {
        return unit.renumbered ? unit.frameNum : header.frameNum;
    }

    private ViewBuffer buffer(ViewComponent view) {
        return Objects.requireNonNull(buffers.get(view.viewId()));
    }
}
