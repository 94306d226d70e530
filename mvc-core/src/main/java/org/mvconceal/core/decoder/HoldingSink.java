package org.mvconceal.core.decoder;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Passes pictures on, and fills the frames that a view leaves out with its last picture, or with grey before that. */
final class HoldingSink implements Consumer<OutputPicture> {
    private final Consumer<OutputPicture> sink;

    /** By view id. */
    private final Map<Integer, OutputPicture> last = new TreeMap<>();

    HoldingSink(Consumer<OutputPicture> sink) {
        this.sink = sink;
    }

    @Override
    public void accept(OutputPicture picture) {
        last.put(picture.view(), picture);
        sink.accept(picture);
    }

    /** The frame that a view is to show next. */
    int next(int view) {
        OutputPicture before = last.get(view);
        return before == null ? 0 : before.frame() + 1;
    }

    /** Fills the frames of these views before {@code end}, an instant at a time. */
    void holdUntil(List<Integer> views, int end, StreamFormat format) {
        int from = end;
        for (int view : views) {
            from = Math.min(from, next(view));
        }
        for (int frame = from; frame < end; frame++) {
            for (int view : views) {
                OutputPicture before = last.get(view);
                if (next(view) == frame) {
                    accept(before == null ? OutputPicture.grey(view, frame, format) : before.heldAt(frame));
                }
            }
        }
    }
}
