package org.mvconceal.core.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.core.geometry.View;
import org.mvconceal.core.geometry.ViewLayout;

/** Unfolds a {@link Gop} over a layout one group at a time, for a sequence whose length is not known yet. */
public final class GroupPlanner {
    private final Gop gop;
    private final ViewLayout layout;
    /** The key frames that may still serve as references, the latest first. */
    private List<Integer> keys = List.of();
    /** The references of the next P picture. */
    private List<Integer> forNextKey = List.of();

    public GroupPlanner(Gop gop, ViewLayout layout) {
        this.gop = gop;
        this.layout = layout;
    }

    /** The last frame of the next group, if the sequence is long enough. */
    public int nextKeyFrame() {
        if (keys.isEmpty()) {
            return 0;
        }
        int last = keys.get(0);
        int period = gop.intraPeriod();
        return last + (period == 0 ? gop.size() : Math.min(gop.size(), period - last % period));
    }

    /** The next group in decoding order. It ends at {@link #nextKeyFrame()}, or earlier if the sequence does. */
    public List<CodedPicture> nextGroup(int keyFrame) {
        if (keyFrame > nextKeyFrame() || keyFrame <= (keys.isEmpty() ? -1 : keys.get(0))) {
            throw new IllegalArgumentException("frame " + keyFrame + " is not in the next group");
        }
        boolean anchor = keyFrame == 0 || (gop.intraPeriod() > 0 && keyFrame % gop.intraPeriod() == 0);
        List<CodedPicture> group = new ArrayList<>();
        add(group, keyFrame, 0, anchor ? List.of() : forNextKey, List.of());
        boolean hasB = keyFrame > 0 && keyFrame - keys.get(0) > 1;
        if (hasB) {
            fill(group, 1, keys, List.of(keyFrame));
        }
        keys = anchor ? List.of(keyFrame) : nearest(keyFrame, keys);
        forNextKey = gop.kind() == Gop.Kind.RESILIENT && hasB && !anchor ? List.of(keyFrame - 1) : keys;
        return group;
    }

    /** The frames planned so far that later groups may predict from. */
    public List<Integer> carriedFrames() {
        return Stream.concat(keys.stream(), forNextKey.stream()).distinct().toList();
    }

    /** Plans the frames between two coded ones. The lists hold the coded frames on each side, the nearest first. */
    private void fill(List<CodedPicture> group, int layer, List<Integer> before, List<Integer> after) {
        int left = before.get(0);
        int right = after.get(0);
        if (gop.kind() != Gop.Kind.HIERARCHICAL) {
            for (int frame = left + 1; frame < right; frame++) {
                add(group, frame, layer, before, after);
            }
        } else if (right - left > 1) {
            boolean chain = layer == gop.maxLayers();
            int frame = chain ? left + 1 : left + (right - left) / 2;
            int deeper = chain ? layer : layer + 1;
            add(group, frame, layer, before, after);
            fill(group, deeper, before, nearest(frame, after));
            fill(group, deeper, nearest(frame, before), after);
        }
    }

    private List<Integer> nearest(int frame, List<Integer> farther) {
        return Stream.concat(Stream.of(frame), farther.stream())
                .limit(gop.references())
                .toList();
    }

    private void add(List<CodedPicture> group, int frame, int layer, List<Integer> before, List<Integer> after) {
        boolean anchor = before.isEmpty();
        for (View view : layout.views()) {
            ViewFrame id = new ViewFrame(view.id(), frame);
            View.References others = view.references(anchor);
            group.add(new CodedPicture(
                    id, anchor, layer, list(id, before, others.list0()), list(id, after, others.list1())));
        }
    }

    /** Temporal references come first, and give way if the list would pass its limit. */
    private List<ViewFrame> list(ViewFrame id, List<Integer> frames, List<Integer> views) {
        return Stream.concat(
                        frames.stream()
                                .limit(Gop.longestList(layout.views().size()) - views.size())
                                .map(frame -> new ViewFrame(id.view(), frame)),
                        views.stream().map(view -> new ViewFrame(view, id.frame())))
                .toList();
    }
}
