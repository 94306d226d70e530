package org.mvconceal.core.decoder;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sits between a decoder and its sink under packet loss, and delivers exactly one picture per source picture per view.
 * Where the decoder could not know of a loss the last picture is held; what it inferred in excess is dropped. Nothing
 * flows back to the decoder.
 */
public final class TrueTimeline implements Consumer<OutputPicture> {
    private final HoldingSink sink;
    private final int frameLimit;
    /** The frames of which something arrived, in any view. */
    private final BitSet arrived = new BitSet();

    private List<Integer> views = List.of();
    private @Nullable StreamFormat format;
    private int frames;

    /** Delivers at most {@code frameLimit} pictures per view. */
    public TrueTimeline(int frameLimit, Consumer<OutputPicture> sink) {
        this.frameLimit = frameLimit;
        this.sink = new HoldingSink(sink);
    }

    /** Call for every packet of the stream, before the decoder is given those that arrive. */
    public void sent(Packet packet, boolean arrives) {
        views = packet.views;
        frames = Math.min(frameLimit, packet.frames);
        if (packet.info != null) {
            format = packet.info.format();
            arrived.set(packet.info.frame(), arrives || arrived.get(packet.info.frame()));
        }
    }

    /** Whether every view has reached the limit. */
    public boolean isDone() {
        for (int view : views) {
            if (sink.next(view) < frameLimit) {
                return false;
            }
        }
        return !views.isEmpty();
    }

    @Override
    public void accept(OutputPicture picture) {
        int next = sink.next(picture.view());
        int frame = picture.tag >= 0 ? picture.tag : arrived.get(next) ? -1 : next;
        holdUntil(Math.min(frame, frames));
        if (frame >= next && frame < frames && views.contains(picture.view())) {
            sink.accept(picture.movedTo(frame));
        }
    }

    /** Call after the decoder has finished: holds the last pictures to the end of the stream. */
    public void finish() {
        holdUntil(frames);
    }

    private void holdUntil(int end) {
        if (format != null) {
            sink.holdUntil(views, end, format);
        }
    }
}
