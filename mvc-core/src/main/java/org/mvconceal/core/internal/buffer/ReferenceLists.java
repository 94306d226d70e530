package org.mvconceal.core.internal.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.FrameOrder;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;

/**
 * Builds a slice's two reference lists. They always have their full length: after loss, the nearest picture stands in.
 */
public final class ReferenceLists {
    private final ViewBuffer buffer;
    private final SliceHeader header;
    private final int currentFrameNum;
    private final FrameOrder order;
    private final PictureId current;
    private final Map<Integer, Frame> otherViews;

    private ReferenceLists(
            ViewBuffer buffer,
            SliceHeader header,
            int currentFrameNum,
            FrameOrder order,
            Map<Integer, Frame> otherViews) {
        this.buffer = buffer;
        this.header = header;
        this.currentFrameNum = currentFrameNum;
        this.order = order;
        current = order.id(header.structure);
        this.otherViews = otherViews;
    }

    /**
     * The two lists.
     *
     * @param frameNum the header's, unless that is damaged
     * @param otherViews by view order index: this instant's pictures that serve for inter-view prediction
     */
    public static List<List<Reference>> of(
            ViewBuffer buffer, SliceHeader header, int frameNum, FrameOrder order, Map<Integer, Frame> otherViews) {
        return new ReferenceLists(buffer, header, frameNum, order, otherViews).build();
    }

    private List<List<Reference>> build() {
        List<List<Reference>> lists = List.of(initial(0), initial(1));
        if (lists.get(1).size() > 1 && isSameOrder(lists.get(0), lists.get(1))) {
            Collections.swap(lists.get(1), 0, 1);
        }
        for (int list = 0; list < header.type.lists(); list++) {
            List<Reference> entries = lists.get(list);
            for (int viewId : viewReferences(list)) {
                Reference reference = interView(viewId);
                if (reference != null) {
                    entries.add(reference);
                }
            }
            int length = header.refCount[list];
            entries.subList(Math.min(length, entries.size()), entries.size()).clear();
            modify(entries, list);
            while (entries.size() < length) {
                entries.add(
                        entries.isEmpty()
                                ? standIn()
                                : entries.get(entries.size() - 1).asStandIn());
            }
        }
        return lists;
    }

    /** 8.2.4.2. */
    private List<Reference> initial(int list) {
        List<Reference> entries = new ArrayList<>();
        if (list >= header.type.lists() || header.idr) {
            return entries;
        }
        List<Stored> marked = buffer.marked.references;
        long[] keys = new long[marked.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = rank(marked.get(i), list) << 8 | i;
        }
        Arrays.sort(keys);
        List<Stored> shortTerm = new ArrayList<>();
        List<Stored> longTerm = new ArrayList<>();
        for (long key : keys) {
            Stored stored = marked.get((int) key & 0xFF);
            if (stored.exists || header.type == SliceType.P) {
                (stored.isLongTerm() ? longTerm : shortTerm).add(stored);
            }
        }
        append(shortTerm, entries);
        append(longTerm, entries);
        // The B pictures that lead an open group expect the picture before them at the head of list 0.
        if (list == 0
                && buffer.openStart
                && header.type == SliceType.B
                && !entries.isEmpty()
                && entries.get(0).time() > current.time()) {
            entries.set(0, entries.get(0).asStandIn());
        }
        return entries;
    }

    /** Appends whole frames for a frame. A field takes fields of each parity in turn, its own first (8.2.4.2.5). */
    private void append(List<Stored> frames, List<Reference> entries) {
        List<Reference> same = pictures(frames, header.structure);
        List<Reference> opposite =
                header.structure.isField() ? pictures(frames, header.structure.opposite()) : List.of();
        for (int i = 0; i < Math.max(same.size(), opposite.size()); i++) {
            if (i < same.size()) {
                entries.add(same.get(i));
            }
            if (i < opposite.size()) {
                entries.add(opposite.get(i));
            }
        }
    }

    private static List<Reference> pictures(List<Stored> frames, PictureStructure structure) {
        List<Reference> pictures = new ArrayList<>();
        for (Stored stored : frames) {
            if (stored.has(structure)) {
                pictures.add(stored.reference(structure));
            }
        }
        return pictures;
    }

    private long rank(Stored stored, int list) {
        if (stored.isLongTerm()) {
            return (1L << 34) + stored.longTermIndex;
        }
        if (header.type == SliceType.P) {
            return (long) currentFrameNum - stored.frameNumWrap(currentFrameNum, header.sps);
        }
        long ahead = (long) stored.store.count() - order.count(header.structure);
        return (ahead > 0 == (list == 0) ? 1L << 33 : 0) + Math.abs(ahead);
    }

    private static boolean isSameOrder(List<Reference> a, List<Reference> b) {
        for (int i = 0; i < a.size(); i++) {
            if (a.get(i).frame() != b.get(i).frame()) {
                return false;
            }
        }
        return true;
    }

    /** 8.2.4.3 and H.8.2.2.3. */
    private void modify(List<Reference> entries, int list) {
        int picNum = PicNum.current(currentFrameNum, header.structure);
        int maxPicNum = header.sps.maxFrameNum() * (header.structure.isField() ? 2 : 1);
        int viewPosition = -1;
        int index = 0;
        for (SliceHeader.Modification step : header.modifications.get(list)) {
            int difference = step.idc() % 2 == 0 ? -step.value() - 1 : step.value() + 1;
            List<Integer> views = viewReferences(list);
            Reference chosen = null;
            if (step.idc() < 2) {
                picNum = picNum + difference & maxPicNum - 1;
                chosen = find(PicNum.of(picNum, header.structure), false);
            } else if (step.idc() == 2) {
                chosen = find(PicNum.of(step.value(), header.structure), true);
            } else if (!views.isEmpty()) {
                viewPosition = Math.floorMod(viewPosition + difference, views.size());
                chosen = interView(views.get(viewPosition));
            }
            for (int i = index; chosen != null && i < entries.size(); i++) {
                if (isSamePicture(entries.get(i), chosen)) {
                    entries.remove(i);
                    break;
                }
            }
            entries.add(index++, chosen != null ? chosen : standIn());
            entries.subList(Math.min(header.refCount[list], entries.size()), entries.size())
                    .clear();
        }
    }

    @SuppressWarnings("ReferenceEquality") // The frames of a gap share a stand-in, so only the entry tells them apart.
    private static boolean isSamePicture(Reference a, Reference b) {
        return a == b || a.kind() == Reference.Term.INTER_VIEW && a.frame() == b.frame();
    }

    private @Nullable Reference find(PicNum name, boolean longTerm) {
        List<Stored> candidates = new ArrayList<>(buffer.marked.references);
        candidates.addAll(buffer.marked.retired);
        for (Stored stored : candidates) {
            if (stored.isLongTerm() == longTerm
                    && (longTerm ? stored.longTermIndex : stored.frameNum) == name.frame()
                    && stored.has(name.structure())) {
                return stored.reference(name.structure());
            }
        }
        return null;
    }

    private List<Integer> viewReferences(int list) {
        return header.viewIndex == 0
                ? List.of()
                : header.sps.views().get(header.viewIndex).references(header.anchor, list);
    }

    private @Nullable Reference interView(int viewId) {
        Frame frame = otherViews.get(header.sps.viewIndex(viewId));
        boolean fits = frame != null
                && frame.widthMbs() == header.sps.widthMbs()
                && frame.sizeMbs() == header.sizeMbs()
                && frame.id().structure() == header.structure;
        return frame != null && fits ? new Reference(frame, Reference.Term.INTER_VIEW) : null;
    }

    private Reference standIn() {
        Frame nearest = null;
        for (Frame frame : buffer.pictures(header.structure)) {
            nearest = nearest == null || distance(frame) < distance(nearest) ? frame : nearest;
        }
        if (nearest == null) {
            nearest = Frame.grey(
                    new PictureId(current.view(), current.time() - 1, header.structure),
                    header.sps.widthMbs(),
                    header.sizeMbs() / header.sps.widthMbs());
        }
        return new Reference(nearest, Reference.Term.SHORT_TERM, true);
    }

    private int distance(Frame frame) {
        return Math.abs(frame.id().time() - current.time());
    }
}
