package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands {@code scene}, {@code encode} and {@code structure}. */
class EncodeTest {
    @TempDir
    private static Path views;

    @TempDir
    private Path dir;

    @BeforeAll
    static void render() {
        for (String name : List.of("cam.y4m", "cam.yuv", "cam%d/%02d.png")) {
            Cli.ok("scene", "--geometry", "grid:2x2", "--size", "70x50", "--frames", 6, "-o", views.resolve(name));
        }
    }

    private Object[] encode(String input, String options) {
        return Stream.concat(
                        Stream.of("encode", views.resolve(input), "-o", dir.resolve("out.264")),
                        Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                .toArray();
    }

    @Test
    void theStreamDecodesToTheReconstructionAndTheFiguresAddUp() throws IOException {
        Path stream = dir.resolve("out.264");
        Cli run = Cli.ok(
                "encode",
                views.resolve("cam_%d.y4m"),
                "--geometry",
                "grid:2x2",
                "--gop",
                4,
                "-o",
                stream,
                "--recon",
                dir.resolve("coded.yuv"),
                "--stats",
                dir.resolve("stats.csv"));
        assertThat(run.out()).contains("4 views of 70x50, 6 frames, Multiview High", " " + Files.size(stream) + " ");
        Cli.ok("decode", stream, "-o", dir.resolve("decoded.yuv"));
        for (int view = 0; view < 4; view++) {
            assertThat(dir.resolve("coded_" + view + ".yuv"))
                    .hasSize(6 * 70 * 50 * 3 / 2)
                    .hasSameBinaryContentAs(dir.resolve("decoded_" + view + ".yuv"));
        }
        List<Map<String, String>> rows = Cli.rows(dir.resolve("stats.csv"));
        assertThat(rows.stream().filter(row -> row.get("view").equals("0")).map(row -> row.get("type") + row.get("qp")))
                .containsExactly("I28", "B32", "B31", "B32", "I28", "P28");
        long bytes =
                rows.stream().mapToLong(row -> Long.parseLong(row.get("bytes"))).sum();
        assertThat(Files.size(stream) - bytes).as("the opening units").isBetween(100L, 400L);
    }

    @Test
    void everyKindOfInputServes() throws IOException {
        Cli.ok(encode("cam_%d.y4m", ""));
        Path first = Files.move(dir.resolve("out.264"), dir.resolve("first.264"));
        Cli.ok(encode("cam_%d.yuv", "--size 70x50"));
        assertThat(dir.resolve("out.264")).hasSameBinaryContentAs(first);
        assertThat(Cli.ok(encode("cam%d/%02d.png", "")).out()).contains("4 views of 70x50, 6 frames");
        assertThat(Cli.ok(encode(first.toString(), "--frames 3")).out()).contains("4 views of 70x50, 3 frames");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --structure ippp --gop 4                     | IPPPIP | High
            --fmo dispersed:3 --slice-mbs 4              | IPPPPP | Baseline
            --profile main --b-frames 1 --entropy cavlc  | IBPBPP | Main
            --structure resilient --fps 29.97            | IBBPBP | High
            --mv-correction alpha=1.5 --intra-period 3   | IPPIPP | High
            """)
    void optionsShapeTheStream(String options, String types, String profile) throws IOException {
        Path stats = dir.resolve("stats.csv");
        Object[] words = Stream.concat(Stream.of(encode("cam_0.y4m", options)), Stream.of("--stats", stats))
                .toArray();
        assertThat(Cli.ok(words).out()).contains(profile + " level");
        assertThat(Cli.rows(stats).stream().map(row -> row.get("type"))).containsExactly(types.split(""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | --qp 52                        | from 0 to 51
            2 | --structure ipp                | did you mean 'ippp'
            2 | --slice-mbs 3 --slice-rows 1   | exclude each other
            2 | --mv-correction alpha=-1       | alpha must be a number
            1 | --geometry star:5              | 5 views, but the video has 4
            1 | --fmo interleaved              | MVC has no slice groups
            1 | --size qcif                    | 70x50
            """)
    void aRefusalNamesItsCauseAndLeavesNoFile(int status, String options, String message) {
        assertThat(Cli.refusal(status, encode("cam_%d.y4m", options))).contains(message);
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void plainHeadersDropTheFrameRateThatEveryViewOtherwiseGets() throws IOException {
        Path stream = dir.resolve("out.264");
        Cli.ok(encode("cam_%d.y4m", "--fps 15"));
        Cli.ok("decode", stream, "-o", dir.resolve("usual.y4m"));
        assertThat(dir.resolve("usual_3.y4m"))
                .content(StandardCharsets.ISO_8859_1)
                .contains(" F15:1 ");
        String pictures = Cli.ok("decode", stream, "--md5").out();

        Cli.ok(encode("cam_%d.y4m", "--fps 15 --plain-headers"));
        assertThat(Cli.ok("info", stream).out()).contains("(assumed)");
        assertThat(Cli.ok("decode", stream, "--md5").out()).isEqualTo(pictures);
    }

    @Test
    void smallPartitionsChangeThePictures() {
        Cli.ok(encode("cam_0.y4m", "--qp 16"));
        String usual = Cli.ok("decode", dir.resolve("out.264"), "--md5").out();
        Cli.ok(encode("cam_0.y4m", "--qp 16 --small-partitions"));
        assertThat(Cli.ok("decode", dir.resolve("out.264"), "--md5").out()).isNotEqualTo(usual);
    }

    @Test
    void outputsOverwriteNeitherInputsNorEachOther() {
        Path pattern = views.resolve("cam_%d.y4m");
        Path out = dir.resolve("out.264");
        assertThat(Cli.refusal(1, "encode", pattern, "-o", out, "--recon", views.resolve("cam.y4m")))
                .contains("cam_0.y4m");
        assertThat(Cli.refusal(2, "encode", pattern, "-o", out, "--stats", out)).contains("both go to");
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void theStructureThatIsPlannedIsTheOneInTheStream() {
        Cli.ok(encode("cam_%d.y4m", "--geometry star --gop 4"));
        Cli.ok("structure", "--geometry", "star:4", "--gop", 4, "--frames", 6, "-o", dir.resolve("planned.txt"));
        Cli.ok("info", dir.resolve("out.264"), "--structure", "-o", dir.resolve("found.txt"));
        assertThat(dir.resolve("found.txt")).hasSameTextualContentAs(dir.resolve("planned.txt"));
    }
}
