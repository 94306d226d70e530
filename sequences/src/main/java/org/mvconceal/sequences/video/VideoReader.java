package org.mvconceal.sequences.video;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.Picture;

/** The pictures of one view, in order, from raw I420, Y4M or numbered PNG files. */
public interface VideoReader extends Closeable {
    /** Opens a video that states its size, in its content or its name. */
    static VideoReader open(Path file) throws IOException {
        return open(file, null);
    }

    /**
     * Opens a Y4M or raw file ({@code -} is standard input), a PNG picture, a directory of them, or a pattern such as
     * {@code frame_%04d.png}. Raw video is taken to have the given size; video that states another one is refused.
     */
    static VideoReader open(Path file, @Nullable PictureSize size) throws IOException {
        return VideoFiles.open(file, size);
    }

    /** A video of pictures at hand, of which there is at least one. */
    static VideoReader of(List<Picture> pictures) {
        return of(PictureSize.of(pictures.get(0)), pictures.size(), pictures::get);
    }

    /** A video whose pictures are made as they are read, from their frame number. */
    static VideoReader of(PictureSize size, int frames, IntFunction<Picture> pictures) {
        return new ComputedVideo(size, frames, pictures);
    }

    /** The size of the pictures, which is even: an odd last row or column of the file is left out. */
    PictureSize size();

    /** The number of pictures, which a pipe does not tell. */
    OptionalInt frameCount();

    default FrameRate frameRate() {
        return FrameRate.DEFAULT;
    }

    /** One line for each thing about the file that its user should hear of. */
    default List<String> warnings() {
        return List.of();
    }

    /** Reads the next picture into one of this video's size, or returns false at the end. */
    boolean read(Picture target) throws IOException;

    /** The next picture, newly allocated, or null at the end. */
    default @Nullable Picture next() throws IOException {
        Picture picture = Picture.allocate(size().width(), size().height());
        return read(picture) ? picture : null;
    }
}
