package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.userio.OutputFile;

/** The Python that the workers run on. Without it and NumPy a test is skipped, or fails in CI. */
final class Python {
    private static final String PROGRAM = Objects.requireNonNullElse(System.getenv("MVCONCEAL_PYTHON"), "python3");
    private static final boolean PRESENT = isPresent();

    private Python() {}

    private static boolean isPresent() {
        try {
            return new ProcessBuilder(PROGRAM, "-c", "import numpy").start().waitFor() == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }

    static void require() {
        if (!PRESENT) {
            SharedFiles.missing(PROGRAM + " with NumPy is not installed");
        }
    }

    /** Writes a script, and returns the spec that names it. */
    static String script(Path file, String text) {
        OutputFile.write(file, text);
        return "python:file=" + file;
    }

    /** Runs code that may import the package, and returns what it printed. */
    static String run(String code, Object... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(PROGRAM, "-B", "-c", code));
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment()
                .put("PYTHONPATH", Path.of("../python/src").toAbsolutePath().toString());
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    /** The workers that this process has alive. */
    static Stream<ProcessHandle> workers() {
        return ProcessHandle.current()
                .descendants()
                .filter(child -> child.info().commandLine().orElse("").contains("mvconceal._worker"));
    }
}
