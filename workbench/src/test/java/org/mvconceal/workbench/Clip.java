package org.mvconceal.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.sequences.video.VideoWriter;

/**
 * A short stereo clip of the built-in scene, on disk: hierarchical B, one slice per macroblock row.
 *
 * @param originals a pattern for both views' Y4M files
 */
record Clip(Path stream, Path originals) {
    static final int FRAMES = 17;
    static final int WIDTH = 96;
    static final int HEIGHT = 64;
    static final int MACROBLOCKS = 24;

    static final List<List<Picture>> VIEWS = new Scene(1, Rig.row(2, 0.2), WIDTH, HEIGHT).film(FRAMES);
    private static final byte[] STREAM =
            Encoder.encode(new EncoderSettings().qp(24).slicing(Slicing.rows(1)), VIEWS);

    static Clip in(Path directory) throws IOException {
        for (int view = 0; view < VIEWS.size(); view++) {
            video(directory.resolve("cam_" + view + ".y4m"), VIEWS.get(view));
        }
        return new Clip(Files.write(directory.resolve("clip.264"), STREAM), directory.resolve("cam_%d.y4m"));
    }

    static Path video(Path file, List<Picture> pictures) {
        try (VideoWriter writer = VideoWriter.create(file)) {
            pictures.forEach(writer::write);
            writer.commit();
        }
        return file;
    }

    Path original(int view) {
        return VideoFiles.ofView(originals, view);
    }
}
