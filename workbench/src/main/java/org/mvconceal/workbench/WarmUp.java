package org.mvconceal.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.userio.TemporaryFiles;
import org.mvconceal.workbench.cli.Terminal;

/** A tiny experiment, which the launcher runs once to learn which classes belong in its class-data archive. */
public final class WarmUp {
    private static final int FRAMES = 5;

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        Path directory = Files.createTempDirectory("mvconceal");
        try {
            List<List<Picture>> views = new Scene(1, Rig.row(2, 0.2), 64, 48).film(FRAMES);
            Path stream = directory.resolve("stream.264");
            for (boolean cabac : List.of(false, true)) {
                Files.write(
                        stream,
                        Encoder.encode(new EncoderSettings().cabac(cabac).slicing(Slicing.rows(1)), views));
                run("decode --md5 --loss slice:30% -o", directory.resolve("out.y4m"), stream);
            }
            run("info", stream);
            run(
                    "compare --loss mb:20% --loss frame:at=2 --methods copy,obma --seeds 1-2 -o",
                    directory.resolve("out"), stream);
        } finally {
            try (Stream<Path> files = Files.walk(directory)) {
                files.sorted(Comparator.reverseOrder()).forEach(TemporaryFiles::delete);
            }
        }
    }

    private static void run(String words, Path... files) {
        List<String> line = Stream.concat(
                        Stream.of(words.split(" ")), Stream.of(files).map(Path::toString))
                .toList();
        if (Main.run(line, Terminal.system()) != 0) {
            throw new IllegalStateException("failed: " + line);
        }
    }
}
