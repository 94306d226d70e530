package org.mvconceal.sequences.video;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.OptionalInt;
import org.mvconceal.sequences.Picture;

/** A raw or Y4M video, once its format has found what the stream of bytes holds. It closes that stream. */
record PlanarReader(
        InputStream in,
        PictureSize size,
        OptionalInt frameCount,
        FrameRate frameRate,
        List<String> warnings,
        NextPicture pictures)
        implements VideoReader {
    /** The format's own {@link VideoReader#read}. */
    interface NextPicture {
        boolean read(Picture target) throws IOException;
    }

    @Override
    public boolean read(Picture target) throws IOException {
        return pictures.read(target);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
