package org.mvconceal.core.decoder;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * Moves a decoder's pictures to frames that are known from elsewhere, and holds the last picture in each frame that is
 * left out, as {@link TrueTimeline} does. Nothing flows back to the decoder.
 */
public final class Retimer implements Consumer<OutputPicture> {
    private final IntUnaryOperator frameOf;
    private final List<Integer> views;
    private final int frames;
    private final HoldingSink sink;

    /**
     * Delivers at most {@code frames} pictures of each of these view ids.
     *
     * @param frameOf the new frame for each of the decoder's, rising; a negative one drops the picture
     */
    public Retimer(IntUnaryOperator frameOf, List<Integer> views, int frames, Consumer<OutputPicture> sink) {
        this.frameOf = frameOf;
        this.views = List.copyOf(views);
        this.frames = frames;
        this.sink = new HoldingSink(sink);
    }

    @Override
    public void accept(OutputPicture picture) {
        int frame = frameOf.applyAsInt(picture.frame());
        sink.holdUntil(views, Math.min(frame, frames), picture.format());
        if (frame >= 0 && frame < frames) {
            sink.accept(picture.movedTo(frame));
        }
    }
}
