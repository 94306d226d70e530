package org.mvconceal.core.internal.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.picture.PictureId;

/**
 * Builds a slice's two reference lists. They always have their full length: after loss, the nearest picture stands in.
 */
public final class ReferenceLists {
    private final ViewBuffer buffer;
    private final SliceHeader header;
    private final int currentFrameNum;
    private final PictureId current;
    private final Map<Integer, Frame> otherViews;

    private ReferenceLists(
            ViewBuffer buffer,
            SliceHeader header,
            int currentFrameNum,
            PictureId current,
            Map<Integer, Frame> otherViews) {
        this.buffer = buffer;
        this.header = header;
        this.currentFrameNum = currentFrameNum;
        this.current = current;
        this.otherViews = otherViews;
    }

    /**
     * The two lists.
     *
     * @param frameNum the header's, unless that is damaged
     * @param otherViews by view order index: this instant's pictures that serve for inter-view prediction
     */
    public static List<List<Reference>> of(
            ViewBuffer buffer, SliceHeader header, int frameNum, PictureId current, Map<Integer, Frame> otherViews) {
        return new ReferenceLists(buffer, header, frameNum, current, otherViews).build();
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

    /** 8.2.4.2.1 and 8.2.4.2.3. */
    private List<Reference> initial(int list) {
        List<Reference> entries = new ArrayList<>();
        if (list >= header.type.lists() || header.idr) {
            return entries;
        }
        long[] keys = new long[buffer.references.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = rank(buffer.references.get(i), list) << 8 | i;
        }
        Arrays.sort(keys);
        for (long key : keys) {
            Stored stored = buffer.references.get((int) key & 0xFF);
            if (stored.exists || header.type == SliceType.P) {
                entries.add(stored.reference);
            }
        }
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

    private long rank(Stored stored, int list) {
        if (stored.isLongTerm()) {
            return (1L << 34) + stored.longTermIndex;
        }
        if (header.type == SliceType.P) {
            return (long) currentFrameNum - stored.picNum(currentFrameNum, header.sps);
        }
        long ahead = (long) stored.frame().id().time() - current.time();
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
        int frameNum = currentFrameNum;
        int viewPosition = -1;
        int index = 0;
        for (SliceHeader.Modification step : header.modifications.get(list)) {
            int difference = step.idc() % 2 == 0 ? -step.value() - 1 : step.value() + 1;
            List<Integer> views = viewReferences(list);
            Reference chosen = null;
            if (step.idc() < 2) {
                frameNum = frameNum + difference & header.sps.maxFrameNum() - 1;
                chosen = find(frameNum, -1);
            } else if (step.idc() == 2) {
                chosen = find(0, step.value());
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

    private @Nullable Reference find(int frameNum, int longTermIndex) {
        List<Stored> candidates = new ArrayList<>(buffer.references);
        candidates.addAll(buffer.retired);
        for (Stored stored : candidates) {
            if (stored.longTermIndex == longTermIndex && (stored.isLongTerm() || stored.frameNum == frameNum)) {
                return stored.reference;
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
                && frame.heightMbs() == header.sps.heightMbs();
        return frame != null && fits ? new Reference(frame, Reference.Term.INTER_VIEW) : null;
    }

    private Reference standIn() {
        Frame nearest = null;
        for (Frame frame : buffer.frames()) {
            nearest = nearest == null || distance(frame) < distance(nearest) ? frame : nearest;
        }
        if (nearest == null) {
            nearest = Frame.grey(
                    new PictureId(current.view(), current.time() - 1), header.sps.widthMbs(), header.sps.heightMbs());
        }
        return new Reference(nearest, Reference.Term.SHORT_TERM, true);
    }

    private int distance(Frame frame) {
        return Math.abs(frame.id().time() - current.time());
    }
}
