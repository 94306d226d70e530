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
import org.mvconceal.core.internal.buffer.FrameStore;
import org.mvconceal.core.internal.buffer.ReferenceLists;
import org.mvconceal.core.internal.buffer.ViewBuffer;
import org.mvconceal.core.internal.frame.Fields;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.FrameOrder;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.internal.timeline.ViewComponent;
import org.mvconceal.core.picture.PictureStructure;

/** Runs the decoded picture buffers on headers alone, ahead of reconstruction, and turns access units into tasks. */
final class Planner {
    private final @Nullable MacroblockMask mask;
    private final @Nullable FramePool pool;
    private final Map<Integer, ViewBuffer> buffers = new HashMap<>();

    /** By view id, for the unit at hand: what the mask takes of the frame, and where the frame is kept. */
    private final Map<Integer, BitSet> masks = new HashMap<>();

    private final Map<Integer, FrameStore> stores = new HashMap<>();

    Planner(@Nullable MacroblockMask mask, @Nullable FramePool pool) {
        this.mask = mask;
        this.pool = pool;
    }

    /** Whether a picture that is planned from now on could read this frame. */
    boolean keeps(Frame frame) {
        ViewBuffer buffer = buffers.get(frame.id().view());
        return buffer != null && buffer.keeps(frame);
    }

    /** The tasks in decoding order: the first fields of all views come before the second ones. */
    List<PictureTask> plan(AccessUnit unit, Map<Integer, CameraPosition> cameras) {
        masks.clear();
        stores.clear();
        for (ViewComponent view : unit.views) {
            if (!buffers.containsKey(view.viewId())) {
                buffers.put(view.viewId(), new ViewBuffer());
            }
            buffer(view).resize(view.sps());
            if (unit.spliced) {
                buffer(view).splice();
            }
            if (!unit.exists) {
                buffer(view).skip(unit.frameNum, view.sps());
            } else if (mask != null) {
                Sps sps = view.sps();
                masks.put(
                        view.viewId(),
                        mask.lost(view.viewId(), unit.frame, sps.widthMbs(), sps.heightMbs())
                                .get(0, sps.sizeMbs()));
            }
        }
        List<PictureTask> tasks = new ArrayList<>();
        List<PictureStructure> structures = unit.exists ? unit.structures() : List.of();
        for (int i = 0; i < structures.size(); i++) {
            planViews(unit, structures.get(i), i == 1, tasks);
        }
        for (PictureTask task : tasks) {
            FrameStore store = Objects.requireNonNull(stores.get(task.view.viewId()));
            task.whole = Objects.requireNonNull(store.picture(PictureStructure.FRAME));
            task.cameras = cameras;
        }
        return tasks;
    }

    private void planViews(AccessUnit unit, PictureStructure coded, boolean second, List<PictureTask> tasks) {
        Map<Integer, List<Frame>> buffered = new TreeMap<>();
        for (ViewComponent view : unit.views) {
            buffered.put(view.viewId(), buffer(view).pictures(structure(view, coded)));
        }
        List<Frame> earlier = new ArrayList<>();
        Map<Integer, Frame> interView = new HashMap<>();
        for (ViewComponent both : unit.views) {
            PictureStructure structure = structure(both, coded);
            if (second && !structure.isField()) {
                continue;
            }
            ViewComponent view = both.only(structure);
            PictureTask task = task(unit, view, structure, second, interView);
            task.buffers = buffered;
            task.marked = buffer(view).references(structure);
            task.earlierViews = List.copyOf(earlier);
            tasks.add(task);
            earlier.add(task.frame);
            if (view.slices().isEmpty() || view.slices().get(0).header.interView) {
                interView.put(view.viewIndex(), task.frame);
            }
            store(task, second);
        }
    }

    /** A lost view follows the others into fields only if its own parameter set allows them. */
    private static PictureStructure structure(ViewComponent view, PictureStructure coded) {
        return view.sps().frameMbsOnly() ? PictureStructure.FRAME : coded;
    }

    private PictureTask task(
            AccessUnit unit,
            ViewComponent view,
            PictureStructure structure,
            boolean second,
            Map<Integer, Frame> interView) {
        FrameOrder order = new FrameOrder(
                view.viewId(),
                unit.time - Math.min(0, unit.bottomMinusTop),
                unit.time + Math.max(0, unit.bottomMinusTop),
                second ? structure.opposite() : structure);
        List<List<List<Reference>>> lists = new ArrayList<>();
        SliceHeader previous = null;
        for (CodedSlice slice : view.slices()) {
            boolean same = previous != null && previous.hasSameLists(slice.header);
            lists.add(
                    same
                            ? lists.get(lists.size() - 1)
                            : ReferenceLists.of(
                                    buffer(view), slice.header, frameNum(unit, slice.header), order, interView));
            previous = slice.header;
        }
        BitSet lost = masks.getOrDefault(view.viewId(), new BitSet());
        int width = view.sps().widthMbs();
        lost = previous != null && previous.mbaff()
                ? Fields.wholePairs(lost, width)
                : Fields.within(lost, structure, width);
        return new PictureTask(unit, view, order, structure, lists, lost, pool);
    }

    private void store(PictureTask task, boolean second) {
        AccessUnit unit = task.unit;
        ViewComponent view = task.view;
        FrameStore store = second ? Objects.requireNonNull(stores.get(view.viewId())) : new FrameStore(task.frame);
        stores.put(view.viewId(), store);
        if (second || unit.unpaired && task.frame.id().structure().isField()) {
            task.complete(store);
        }
        if (view.slices().isEmpty()) {
            buffer(view)
                    .store(
                            store,
                            task.frame,
                            unit.frameNum,
                            unit.idr && !second,
                            view.sps(),
                            second ? unit.secondField : unit.marking);
        } else {
            SliceHeader header = view.slices().get(0).header;
            buffer(view).store(store, task.frame, frameNum(unit, header), header.idr, view.sps(), header);
        }
    }

    private static int frameNum(AccessUnit unit, SliceHeader header) {
        return unit.renumbered ? unit.frameNum : header.frameNum;
    }

    private ViewBuffer buffer(ViewComponent view) {
        return Objects.requireNonNull(buffers.get(view.viewId()));
    }
}
