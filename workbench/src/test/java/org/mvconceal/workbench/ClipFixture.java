package org.mvconceal.workbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a directory with a {@link Clip} in it, and a place there for its output. */
abstract class ClipFixture {
    @TempDir
    Path directory;

    Clip clip;
    Path out;

    @BeforeEach
    void writeClip() throws IOException {
        clip = Clip.in(directory);
        out = directory.resolve("out");
    }

    /** Runs {@code compare} against the clip's originals, with options separated by spaces and then more words. */
    Cli compareWithOriginals(String options, Object... more) {
        List<Object> words = new ArrayList<>(List.of("compare", clip.stream(), "--original", clip.originals()));
        words.addAll(List.of(options.split(" ")));
        return Cli.ok(Cli.words(words, more));
    }
}
