package org.mvconceal.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.sequences.userio.TemporaryFiles;
import org.mvconceal.workbench.cli.Terminal;

/** A tiny experiment, which the launcher runs once to learn which classes belong in its class-data archive. */
public final class WarmUp {
    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        Path directory = Files.createTempDirectory("mvconceal");
        try {
            run("scene --views 2 --size 64x48 --frames 5 -o", directory.resolve("view.y4m"));
            Path stream = directory.resolve("stream.264");
            for (String entropy : List.of("cavlc", "cabac")) {
                run(
                        "encode --slice-rows 1 --entropy " + entropy + " -o",
                        stream,
                        directory.resolve("view_0.y4m"),
                        directory.resolve("view_1.y4m"));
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
