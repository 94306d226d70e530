package org.mvconceal.workbench.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.container.StereoFiles;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.workbench.Main;
import org.mvconceal.workbench.cli.Terminal;

/** The container makes no difference to what {@code decode --md5} prints. */
class ContainerDecodeTest {
    private static final List<byte[]> STEREO = SmallStreams.stereo(9);

    @TempDir
    Path dir;

    private String checksums(byte[]... files) throws IOException {
        List<String> line = new ArrayList<>(List.of("decode", "--md5", "--strict"));
        for (byte[] content : files) {
            line.add(Files.write(dir.resolve("file" + line.size()), content).toString());
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(line, new Terminal(new PrintStream(out), new PrintStream(err), false));
        assertThat(status).as(err::toString).isZero();
        return out.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @EnumSource
    void twoViewsInOneFile(StereoFiles.Form form) throws IOException {
        assertThat(checksums(new StereoFiles(STEREO).pack(form)))
                .hasLineCount(2)
                .isEqualTo(checksums(Units.annexB(STEREO)));
    }

    @Test
    void aFilePerView() throws IOException {
        StereoFiles files = new StereoFiles(STEREO);

        assertThat(checksums(files.viewFile(1), files.viewFile(0))).isEqualTo(checksums(Units.annexB(STEREO)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.264", "a.mov", "a.mkv", "a.ts", "a.m2ts"})
    void aRemuxHasFfmpegsChecksum(String name) throws Exception {
        Path clip = TestClips.draw(dir.resolve("clip.mp4"), "96x64", 12, "-c:v libx264");
        TestClips.ffmpeg("-i", clip, "-c copy", dir.resolve(name));
        String md5 = new String(TestClips.ffmpeg("-i", clip, "-f md5 -"), StandardCharsets.US_ASCII);

        assertThat(checksums(Files.readAllBytes(dir.resolve(name)))).isEqualTo(md5.replace("MD5=", "0 12 "));
    }
}
