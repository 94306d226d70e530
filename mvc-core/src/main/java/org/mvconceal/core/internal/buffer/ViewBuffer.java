package org.mvconceal.core.internal.buffer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;

/** The pictures that one view keeps: its references, and its latest pictures of any kind for concealment. */
public final class ViewBuffer {
    private static final int RECENT = 5;
    private static final int RETIRED = 3;

    /** In decoding order. */
    final List<Stored> references = new ArrayList<>();
    /** References that the sliding window dropped; a lost picture's marking may have meant to keep one. */
    final Deque<Stored> retired = new ArrayDeque<>();

    /** Whether there has been no IDR picture since the stream began, so that earlier pictures may be referred to. */
    boolean openStart;

    private final Deque<Frame> recent = new ArrayDeque<>();

    /** Forgets everything if the pictures to come have another size. */
    public void resize(Sps sps) {
        Frame last = recent.peekLast();
        if (last != null && (last.widthMbs() != sps.widthMbs() || last.heightMbs() != sps.heightMbs())) {
            references.clear();
            retired.clear();
            recent.clear();
        }
    }

    /** Says that the next picture belongs to another stream, for whose references these frames can only stand in. */
    public void splice() {
        references.replaceAll(old -> new Stored(old.frame(), old.frameNum, old.longTermIndex, old.exists, true));
        retired.clear();
        openStart = true;
    }

    /** All frames that are kept, each once. */
    public List<Frame> frames() {
        List<Frame> frames = new ArrayList<>(recent);
        for (Stored stored : references) {
            if (!frames.contains(stored.frame())) {
                frames.add(stored.frame());
            }
        }
        return frames;
    }

    /** The frames that are marked as used for reference. */
    public List<Frame> marked() {
        List<Frame> frames = new ArrayList<>();
        for (Stored stored : references) {
            if (stored.exists) {
                frames.add(stored.frame());
            }
        }
        return frames;
    }

    /** Stores a picture and marks references as its header says, or without one by the sliding window. */
    public void store(Frame frame, int frameNum, boolean idr, Sps sps, @Nullable SliceHeader marking) {
        recent.add(frame);
        if (recent.size() > RECENT) {
            recent.remove();
        }
        if (!frame.isReference()) {
            return;
        }
        int longTermIndex = -1;
        int number = frameNum;
        if (idr) {
            openStart = false;
            references.clear();
            retired.clear();
            longTermIndex = marking != null && marking.longTermIdr ? 0 : -1;
        } else if (marking != null) {
            for (SliceHeader.Marking step : marking.markings) {
                apply(step, frameNum, sps);
                longTermIndex = step.operation() == 6 ? step.longTerm() : longTermIndex;
                number = step.operation() == 5 ? 0 : number;
            }
        }
        add(new Stored(frame, number, longTermIndex, true, false), sps);
    }

    /** Accounts for one frame of a gap in frame_num that holds no picture (8.2.5.2). */
    public void skip(int frameNum, Sps sps) {
        Frame last = recent.peekLast();
        if (last != null) {
            add(new Stored(last, frameNum, -1, false, true), sps);
        }
    }

    /** The sliding window (8.2.5.3). It also makes room where a lost picture's marking would have. */
    private void add(Stored stored, Sps sps) {
        while (references.size() >= Math.max(1, sps.maxRefFrames())) {
            int oldest = 0;
            while (oldest < references.size() && references.get(oldest).isLongTerm()) {
                oldest++;
            }
            retire(oldest < references.size() ? oldest : 0);
        }
        references.add(stored);
    }

    private void retire(int index) {
        retired.addFirst(references.remove(index));
        if (retired.size() > RETIRED) {
            retired.removeLast();
        }
    }

    /** 8.2.5.4. An operation on a picture that is not there does nothing. */
    private void apply(SliceHeader.Marking step, int frameNum, Sps sps) {
        int operation = step.operation();
        Stored promoted = null;
        for (int i = references.size() - 1; i >= 0; i--) {
            Stored stored = references.get(i);
            boolean named = !stored.isLongTerm() && stored.picNum(frameNum, sps) == frameNum - step.picture() - 1;
            boolean dropped = switch (operation) {
                case 1 -> named;
                case 2 -> stored.longTermIndex == step.picture();
                case 3 -> named || stored.longTermIndex == step.longTerm();
                case 4 -> stored.longTermIndex >= step.longTerm();
                case 6 -> stored.longTermIndex == step.longTerm();
                default -> true;
            };
            promoted = operation == 3 && named ? stored : promoted;
            if (dropped) {
                retire(i);
            }
        }
        if (promoted != null) {
            references.add(new Stored(
                    promoted.frame(),
                    promoted.frameNum,
                    step.longTerm(),
                    promoted.exists,
                    promoted.reference.missing()));
        }
    }
}
