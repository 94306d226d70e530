package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mvconceal.workbench.data.LoopbackServer.answer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.workbench.data.LoopbackServer;

class DataTest {
    @TempDir
    Path directory;

    @Test
    void aMirrorGivesWhatItHasAndTheRestIsCounted() throws IOException {
        String name = "conformance/fmo/wipe.264";
        String content = Files.readString(SharedFiles.get(name), StandardCharsets.ISO_8859_1);
        try (LoopbackServer mirror = new LoopbackServer(
                request -> request.startsWith("GET /copy/" + name) ? answer(200, content) : answer(404, ""))) {
            Cli run = Cli.run("data", "-o", directory, "--mirror", mirror.address() + "/copy");
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).contains("1 file downloaded", "Blender Foundation, CC BY 3.0");
            assertThat(run.err()).contains((mirror.requests().size() - 1) + " files did not come");
        }
        assertThat(directory.resolve(name)).hasSameBinaryContentAs(SharedFiles.get(name));
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1/copy", "ftp://127.0.0.1", "http://127.0.0.1/?a", "http://me:pw@127.0.0.1", "http://"})
    void aMirrorIsADirectoryOnAWebServer(String mirror) {
        assertThat(Cli.refusal(2, "data", "-o", directory, "--mirror", mirror)).contains("--mirror: ");
    }

    @Test
    void aCommandSaysHowToGetAMissingFile() {
        assertThat(Cli.refusal(1, "decode", directory.resolve("benchmark/bee.mp4")))
                .contains("run 'mvconceal data -o " + directory + "'");
        assertThat(Cli.refusal(1, "info", "MVCRP_2.264")).contains("'mvconceal data' downloads a file of this name");
        assertThat(Cli.refusal(1, "info", "../../shared/footage/absent.mp4")).contains("not public");
        assertThat(Cli.refusal(1, "info", directory.resolve("own.264"))).endsWith("own.264: no such file\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            obma-distance | /target/absent' to download it
            ebian         | it is not public
            fusion-shots  | it is not public
            tseng         | your own foreman_qcif.y4m or .yuv serves
            """)
    void anExperimentSaysHowToGetAMissingFile(String experiment, String advice) {
        assertThat(Cli.refusal(
                        1,
                        "sweep",
                        "../experiments/" + experiment + ".toml",
                        "--dry-run",
                        "--set",
                        "data=target/absent"))
                .contains(Path.of("target/absent").toAbsolutePath().toString(), advice);
    }

    @Test
    void aPapersExperimentTakesClipsUnderTheirUsualNames() throws IOException {
        Files.createFile(directory.resolve("foreman_qcif.yuv"));
        Files.createFile(directory.resolve("flower_cif.y4m"));
        assertThat(Cli.ok("sweep", "../experiments/tseng-small.toml", "--dry-run", "--footage", directory)
                        .out())
                .contains("0 done");
    }
}
