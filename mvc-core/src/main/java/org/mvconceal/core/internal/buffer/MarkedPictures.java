package org.mvconceal.core.internal.buffer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;

/**
 * The decoded reference picture marking of one view (8.2.5). An operation on a picture that is not there does nothing.
 */
final class MarkedPictures {
    private static final int RETIRED = 3;

    /** In the order of their marking. */
    final List<Stored> references = new ArrayList<>();

    /** References that were dropped last; a lost picture's marking may have meant to keep one. */
    final Deque<Stored> retired = new ArrayDeque<>();

    void clear() {
        references.clear();
        retired.clear();
    }

    /** Marks the picture that has just been decoded; without a header, by the sliding window. */
    void mark(
            FrameStore store,
            PictureStructure structure,
            int frameNum,
            boolean idr,
            Sps sps,
            @Nullable SliceHeader header) {
        int longTermIndex = Stored.SHORT_TERM;
        int number = frameNum;
        if (idr) {
            clear();
            longTermIndex = header != null && header.longTermIdr ? 0 : Stored.SHORT_TERM;
        } else if (header != null) {
            for (SliceHeader.Marking step : header.markings) {
                apply(step, store, structure, frameNum, sps);
                longTermIndex = step.operation() == 6 ? step.longTerm() : longTermIndex;
                number = step.operation() == 5 ? 0 : number;
            }
        }
        if (header == null || !header.adaptiveMarking) {
            List<Stored> firstField =
                    references.stream().filter(other -> other.store == store).toList();
            if (!firstField.isEmpty()) {
                longTermIndex = firstField.get(0).longTermIndex;
            } else if (references.size() == Math.max(1, sps.maxRefFrames())) {
                // The sliding window counts a frame twice if one of its fields is short-term and the other long-term.
                retireOldest();
            }
        }
        add(new Stored(store, structure, number, longTermIndex, true), sps);
    }

    /** The sliding window (8.2.5.3). It also makes room where a lost picture's marking would have. */
    void add(Stored stored, Sps sps) {
        if (joinsOtherField(stored)) {
            return;
        }
        while (frames() >= Math.max(1, sps.maxRefFrames())) {
            retireOldest();
        }
        references.add(stored);
    }

    private void retireOldest() {
        int oldest = 0;
        while (oldest < references.size() && references.get(oldest).isLongTerm()) {
            oldest++;
        }
        retire(references.remove(oldest < references.size() ? oldest : 0));
    }

    /** A frame with a short-term and a long-term field has two entries, and counts once. */
    private int frames() {
        int count = 0;
        for (int i = 0; i < references.size(); i++) {
            boolean counted = false;
            for (int j = 0; j < i; j++) {
                counted |= isOneFrame(references.get(i), references.get(j));
            }
            count += counted ? 0 : 1;
        }
        return count;
    }

    private static boolean isOneFrame(Stored a, Stored b) {
        return a.store == b.store && a.exists && b.exists;
    }

    private boolean joinsOtherField(Stored field) {
        for (Stored other : references) {
            if (isOneFrame(other, field) && other.longTermIndex == field.longTermIndex) {
                other.add(field);
                return true;
            }
        }
        return false;
    }

    private void retire(Stored stored) {
        retired.addFirst(stored);
        if (retired.size() > RETIRED) {
            retired.removeLast();
        }
    }

    /** 8.2.5.4. */
    private void apply(
            SliceHeader.Marking step, FrameStore current, PictureStructure structure, int frameNum, Sps sps) {
        int operation = step.operation();
        PicNum name = PicNum.of(
                operation == 2 ? step.picture() : PicNum.current(frameNum, structure) - step.picture() - 1, structure);
        Stored named = null;
        for (Stored stored : operation <= 3 ? List.copyOf(references) : List.<Stored>of()) {
            boolean matches = operation == 2
                    ? stored.longTermIndex == name.frame()
                    : !stored.isLongTerm() && stored.frameNumWrap(frameNum, sps) == name.frame();
            named = named == null && matches && (!structure.isField() || stored.has(name.structure())) ? stored : named;
        }
        FrameStore keeper = operation == 6 ? current : named == null || !structure.isField() ? null : named.store;
        for (int i = references.size() - 1; i >= 0; i--) {
            Stored stored = references.get(i);
            boolean dropped = switch (operation) {
                case 1, 2 -> false;
                case 3, 6 -> stored.longTermIndex == step.longTerm() && stored.store != keeper;
                case 4 -> stored.longTermIndex >= step.longTerm();
                default -> true;
            };
            if (stored == named && structure.isField() && stored.has(PictureStructure.FRAME)) {
                stored.remove(name.structure());
                retire(stored.as(name.structure(), stored.longTermIndex));
            } else if (dropped || stored == named) {
                retire(references.remove(i));
            }
        }
        if (operation == 3 && named != null && named.store.picture(name.structure()) != null) {
            Stored promoted = named.as(name.structure(), step.longTerm());
            if (!joinsOtherField(promoted)) {
                references.add(promoted);
            }
        }
    }
}
