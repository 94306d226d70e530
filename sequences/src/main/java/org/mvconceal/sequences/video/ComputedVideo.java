package org.mvconceal.sequences.video;

import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;

/** A video whose pictures come from a function of the frame number. */
final class ComputedVideo implements VideoReader {
    private final PictureSize size;
    private final int frames;
    private final IntFunction<Picture> pictures;
    private int next;

    ComputedVideo(PictureSize size, int frames, IntFunction<Picture> pictures) {
        this.size = size;
        this.frames = frames;
        this.pictures = pictures;
    }

    @Override
    public PictureSize size() {
        return size;
    }

    @Override
    public OptionalInt frameCount() {
        return OptionalInt.of(frames);
    }

    @Override
    public boolean read(Picture target) {
        if (next >= frames) {
            return false;
        }
        Picture picture = pictures.apply(next);
        if (!PictureSize.of(picture).equals(size)) {
            throw new InputException("frame " + next + " is " + PictureSize.of(picture) + ", not " + size);
        }
        next++;
        target.paste(picture, 0, 0);
        return true;
    }

    @Override
    public void close() {}
}
