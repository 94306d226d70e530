package org.mvconceal.core.decoder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.FrameMemory;

/**
 * Hands the memory of frames that nobody can read any more to new ones. A frame passes three gates: the sink has
 * released it and a later one of its view, since the last may be repeated; no view's buffer keeps it; and every picture
 * that was planned until then is finished. It serves the decoder's caller's thread.
 */
final class FramePool {
    /** Free frames beyond this many are left to the collector. */
    private static final int MOST_FREE = 32;

    /** A frame, and how many pictures had been planned when it left the buffers. */
    private record Leaving(Frame frame, long planned) {}

    private final Map<Integer, Frame> lastReleased = new HashMap<>();
    private final List<Frame> buffered = new ArrayList<>();
    private final Deque<Leaving> leaving = new ArrayDeque<>();
    private final Deque<FrameMemory> free = new ArrayDeque<>();

    FrameMemory take(int widthMbs, int heightMbs) {
        FrameMemory memory = free.poll();
        return memory != null && memory.fits(widthMbs, heightMbs) ? memory : new FrameMemory(widthMbs, heightMbs);
    }

    /** Takes a view's frames in the order of their output. */
    void release(Frame frame) {
        Frame before = lastReleased.put(frame.id().view(), frame);
        if (before != null && before != frame && before.markReleased()) {
            buffered.add(before);
        }
    }

    /** Given how many pictures have been planned, and how many of the first are all finished. */
    void collect(Predicate<Frame> isBuffered, long planned, long finished) {
        for (Iterator<Frame> frames = buffered.iterator(); frames.hasNext(); ) {
            Frame frame = frames.next();
            if (!isBuffered.test(frame)) {
                frames.remove();
                leaving.add(new Leaving(frame, planned));
            }
        }
        while (!leaving.isEmpty() && leaving.element().planned() <= finished) {
            FrameMemory memory = leaving.remove().frame().memory;
            if (free.size() < MOST_FREE) {
                memory.markUsed();
                free.push(memory);
            }
        }
    }
}
