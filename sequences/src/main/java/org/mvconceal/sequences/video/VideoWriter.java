package org.mvconceal.sequences.video;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.mvconceal.sequences.Picture;

/**
 * Writes the pictures of one view. A file gets its name only when it is whole: a YUV or Y4M file at {@link #commit()},
 * and each PNG file at once. Failures throw an {@link org.mvconceal.sequences.InputException} that names the file.
 */
public interface VideoWriter extends AutoCloseable {
    static VideoWriter create(Path file) {
        return create(file, FrameRate.DEFAULT, List.of());
    }

    /**
     * Chooses the format by extension. {@code .y4m} and {@code -} (standard output) are Y4M; {@code f.png} writes
     * {@code f_0000.png} and on, and {@code f%d.png} writes {@code f0.png} and on; anything else is raw I420.
     *
     * @param inputs files that must not be overwritten
     */
    static VideoWriter create(Path file, FrameRate rate, Collection<Path> inputs) {
        return create(file, rate, Display.UNSTATED, inputs);
    }

    /** As above, for pictures that may be of full range or have samples that are not square. */
    static VideoWriter create(Path file, FrameRate rate, Display display, Collection<Path> inputs) {
        return VideoFiles.hasExtension(file, ".png")
                ? new PngWriter(file, display.range() == Display.Range.FULL, inputs)
                : new PlanarWriter(file, rate, display, inputs);
    }

    void write(Picture picture);

    /** Finishes the video. */
    void commit();

    /** Discards whatever was not finished. */
    @Override
    void close();
}
