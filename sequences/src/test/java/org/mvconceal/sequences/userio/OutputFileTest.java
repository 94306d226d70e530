package org.mvconceal.sequences.userio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path dir;

    @Test
    void anAbandonedOutputLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(dir.resolve("out"), "old");
        try (OutputFile output = OutputFile.create(file)) {
            output.write(new byte[200_000]);
        }

        assertThat(file).hasContent("old");
        assertThat(dir.toFile().list()).containsExactly("out");
    }

    @Test
    void aCommitWritesThroughALinkAndKeepsIt() throws IOException {
        Path link = Files.createSymbolicLink(dir.resolve("link"), Path.of("deep/real"));
        try (OutputFile output = OutputFile.create(link)) {
            output.writer().write("né");
            output.commit();
        }

        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(dir.resolve("deep/real"))).isEqualTo("né");
    }

    @Test
    void anInputIsRefusedUnderAnyName() throws IOException {
        Path input = Files.writeString(dir.resolve("in"), "precious");
        for (Path alias : List.of(
                dir.resolve("./in"),
                Files.createSymbolicLink(dir.resolve("soft"), input),
                Files.createLink(dir.resolve("hard"), input))) {
            assertThatThrownBy(() -> OutputFile.create(alias, List.of(input))).hasMessageContaining("is also an input");
        }
    }

    @Test
    void failuresNameTheFileAndTheCause() throws IOException {
        Path file = Files.createFile(dir.resolve("file"));
        assertThatThrownBy(() -> OutputFile.write(file.resolve("below"), "")).hasMessageEndingWith("not a directory");

        assumeTrue(Files.exists(Path.of("/dev/full")));
        assertThatThrownBy(() -> OutputFile.write(Path.of("/dev/full"), "x"))
                .hasMessage("/dev/full: cannot write: the disk is full");
    }

    @Test
    void anInterruptedProcessLeavesNoFile() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        EndlessWriter.class.getName(),
                        dir.resolve("out").toString())
                .start();
        process.getInputStream().read();
        assertThat(dir).isNotEmptyDirectory();

        process.toHandle().destroy();
        process.waitFor();

        assertThat(dir).isEmptyDirectory();
    }

    static final class EndlessWriter {
        public static void main(String[] arguments) throws InterruptedException {
            OutputFile.create(Path.of(arguments[0])).write(new byte[200_000]);
            System.out.println();
            Thread.sleep(60_000);
        }
    }
}
