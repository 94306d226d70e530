package org.mvconceal.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.scene.Rig;
import org.mvconceal.sequences.scene.Scene;
import org.mvconceal.sequences.scene.Vector3;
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

    private static final Scene SCENE =
            new Scene(1, Rig.shaped(List.of(new Vector3(0, 0, 0), new Vector3(1, 0, 0)), 0.2), WIDTH, HEIGHT);
    static final List<List<Picture>> VIEWS = Stream.of(0, 1)
            .map(view -> IntStream.range(0, FRAMES)
                    .mapToObj(frame -> SCENE.render(view, frame))
                    .toList())
            .toList();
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
