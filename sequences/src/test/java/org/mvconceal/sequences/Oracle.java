package org.mvconceal.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs the programs that tests compare against, such as ffmpeg and x264. */
public final class Oracle {
    private Oracle() {}

    /** Runs a command and returns its standard output. Without the program the test is skipped, or fails in CI. */
    public static byte[] run(Object... command) throws IOException, InterruptedException {
        String[] words = Arrays.stream(command).map(String::valueOf).toArray(String[]::new);
        if (Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .noneMatch(dir -> Files.isExecutable(Path.of(dir, words[0])))) {
            SharedFiles.missing(words[0] + " is not installed");
        }
        Path errors = Files.createTempFile("oracle", ".log");
        try {
            Process process =
                    new ProcessBuilder(words).redirectError(errors.toFile()).start();
            process.getOutputStream().close();
            byte[] output = process.getInputStream().readAllBytes();
            assertThat(process.waitFor())
                    .withFailMessage("%s failed: %s", String.join(" ", words), Files.readString(errors))
                    .isZero();
            return output;
        } finally {
            Files.delete(errors);
        }
    }
}
