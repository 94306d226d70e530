package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.quality.QualityMetric;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.comparison.Comparison;
import org.mvconceal.workbench.comparison.ComparisonResult;
import org.mvconceal.workbench.comparison.ScoreRow;

class AddedMetricsTest extends ClipFixture {
    /** Follows the paper step by step, with a window in two dimensions. */
    private static final String MS_SSIM = """
            import numpy as np
            from numpy.lib.stride_tricks import sliding_window_view
            def measure(picture, reference):
                x, y = picture.y.astype(float), reference.y.astype(float)
                rows, columns = np.mgrid[-5:6, -5:6]
                window = np.exp(-(rows ** 2 + columns ** 2) / 4.5)
                mean = lambda a: np.einsum("ijkl,kl", sliding_window_view(a, (11, 11)), window / window.sum())
                terms = []
                while len(terms) < 5 and min(x.shape) >= 11:
                    mx, my = mean(x), mean(y)
                    vx, vy, vxy = mean(x * x) - mx * mx, mean(y * y) - my * my, mean(x * y) - mx * my
                    structure = (2 * vxy + 58.5225) / (vx + vy + 58.5225)
                    whole = (structure * (2 * mx * my + 6.5025) / (mx * mx + my * my + 6.5025)).mean()
                    terms.append(structure.mean())
                    x, y = (a[:len(a) // 2 * 2].reshape(len(a) // 2, 2, -1, 2).mean((1, 3)) for a in (x, y))
                weights = np.array([0.0448, 0.2856, 0.3001, 0.2363, 0.1333])
                used = weights[:len(terms)] * weights.sum() / weights[:len(terms)].sum()
                return np.prod(np.array(terms[:-1] + [whole]) ** used)
            """;

    /** A plugin's metric: the luma of the first sample. */
    public static final class FirstSample implements QualityMetric {
        @Override
        public String name() {
            return "first-sample";
        }

        @Override
        public boolean higherIsBetter() {
            return true;
        }

        @Override
        public ToDoubleBiFunction<Picture, Picture> start() {
            return (picture, reference) -> reference.luma().get(0, 0);
        }
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static void assertAgree(List<Map<String, String>> rows, String first, String second, double tolerance) {
        assertThat(rows)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(number(row, first)).isCloseTo(number(row, second), within(tolerance)));
    }

    @ParameterizedTest
    @CsvSource({"192, 176", "96, 64"})
    void msSsimAgreesWithAPythonFunction(int width, int height) throws IOException {
        Python.require();
        byte[] stream = Encoder.encode(new EncoderSettings(), new Scene(3, Rig.row(1, 0.2), width, height).film(3));
        String function = Python.script(directory.resolve("paper.py"), MS_SSIM);
        Cli.ok(
                "compare",
                Files.write(clip.stream(), stream),
                "--loss",
                "mb:30%",
                "--methods",
                "wpa",
                "--metric",
                "ms-ssim",
                "--metric",
                function,
                "--no-report",
                "-o",
                out);

        List<Map<String, String>> frames = Cli.rows(out.resolve("frames.csv"));
        assertAgree(frames, "ms_ssim", "paper", 2e-6);
        assertThat(number(frames.get(1), "ms_ssim")).isBetween(0.3, 0.99);
    }

    @Test
    void flickerAgreesWithNumPyOnTheKeptVideo() throws Exception {
        Python.require();
        compareWithOriginals("--loss slice:20% --methods copy --metric flicker --keep-video --no-report -o", out);

        String expected = Python.run("""
                import pathlib, sys, numpy as np
                def luma(path):
                    frames = np.frombuffer(path.read_bytes().split(b"\\n", 1)[1], np.uint8).reshape(17, -1)
                    return frames[:, 6:6 + 96 * 64].astype(float)
                ours = luma(next(pathlib.Path(sys.argv[1]).rglob("view_1.y4m")))
                original = luma(pathlib.Path(sys.argv[2]))
                print(np.abs(np.diff(ours, axis=0) - np.diff(original, axis=0)).mean())
                """, out, clip.original(1));
        assertThat(number(Cli.rows(out.resolve("results.csv")).get(1), "flicker"))
                .isCloseTo(Double.parseDouble(expected), within(1e-6));
        assertThat(Cli.rows(out.resolve("frames.csv")).get(0)).containsEntry("flicker", "");
    }

    @Test
    void commandsWithFfmpegsFiltersGiveOurOwnScores() throws Exception {
        Oracle.run("ffmpeg", "-version");
        String ffmpeg = ":run=ffmpeg -nostdin -i {decoded} -i {reference} -f null - -lavfi ";
        compareWithOriginals(
                "--loss slice:20% --methods copy --frames 9 --no-report -o",
                out,
                "--metric",
                "command:name=whole:after=SSIM Y" + ffmpeg + "ssim",
                "--metric",
                "command:name=each:after=psnr_y:per-picture" + ffmpeg + "psnr=f=-");

        assertAgree(Cli.rows(out.resolve("results.csv")), "whole", "ssim_y", 1e-3);
        assertAgree(Cli.rows(out.resolve("frames.csv")), "each", "psnr_y", 0.011);
        assertThat(Cli.rows(out.resolve("frames.csv")).get(0)).doesNotContainKey("whole");
        assertThat(Cli.rows(out.resolve("results.csv")).get(0).get("tools")).startsWith("ffmpeg version");
    }

    @ParameterizedTest
    @CsvSource({
        "echo 1; echo 2, printed 2",
        "echo done, printed 0",
        "echo nan, no mean",
        "echo sorry; exit 3, status 3; it last printed: sorry"
    })
    void aCommandThatGivesNoSingleNumberFailsItsTrial(String script, String reason) throws IOException {
        Path file = Files.writeString(directory.resolve("metric.sh"), script);
        ComparisonResult result = Comparison.of(clip.stream())
                .frames(3)
                .losses("mb:9%")
                .methods("copy")
                .metrics("command:name=x:run=sh " + file + " {decoded} {reference}")
                .run();

        assertThat(result.rows())
                .singleElement()
                .satisfies(row -> assertThat(row.text("error")).contains(reason));
    }

    @Test
    void aMetricComesFromAPluginOrAsAnObject() throws IOException {
        Path plugin = directory.resolve("plugin");
        OutputFile.write(
                plugin.resolve("META-INF/services/" + QualityMetric.class.getName()), FirstSample.class.getName());
        compareWithOriginals("--methods copy --frames 1 --metric first-sample --no-report -o", out, "--plugin", plugin);
        ScoreRow row = Comparison.of(clip.stream())
                .originals(clip.originals())
                .frames(1)
                .methods("copy")
                .metric(new FirstSample())
                .run()
                .rows()
                .get(0);

        int sample = Clip.VIEWS.get(0).get(0).luma().get(0, 0);
        assertThat(number(Cli.rows(out.resolve("results.csv")).get(0), "first_sample"))
                .isEqualTo(sample);
        assertThat(row.number("first_sample")).isEqualTo(sample);
        assertThat(row.columns()).endsWith("first_sample");
    }

    @Test
    void anExperimentRanksByAMetricAndRunsAgainWhenItChanges() throws IOException {
        Files.writeString(directory.resolve("metric.sh"), "echo 1");
        Path experiment = Files.writeString(directory.resolve("study.toml"), """
                methods = ["none", "obma"]
                losses = "mb:20%"
                frames = 5
                metrics = ["flicker", "command:name=one:run=sh metric.sh {decoded} {reference}"]
                rank-by = "flicker"
                [[sequence]]
                stream = "clip.264"
                [[table]]
                name = "own"
                rows = "layer"
                columns = "method"
                scores = ["flicker", "one"]
                """);
        assertThat(Cli.refusal(1, "sweep", experiment, "-o", out)).contains("--allow-commands");
        List<Object> sweep = List.of("sweep", experiment, "-o", out, "--allow-commands", "--pictures", 0);

        assertThat(Cli.ok(sweep.toArray()).out()).containsSubsequence("flicker", "one", "\nobma", "1.0000", "\nnone");
        assertThat(out.resolve("report.html")).content().containsPattern("obma leads with [\\d.]+ in flicker");
        assertThat(out.resolve("tables/own.md"))
                .content()
                .containsPattern("\\| +[\\d.]+ \\| +- \\| +\\*\\*[\\d.]+\\*\\* \\| +- \\|")
                .doesNotContain("1.0000");
        assertThat(Cli.ok(Cli.words(sweep, "--dry-run")).out()).contains("2 done");
        assertThat(Cli.ok(Cli.words(sweep, "--dry-run", "--keep-video")).out()).contains("0 done");
        Files.writeString(directory.resolve("metric.sh"), "echo 2");
        assertThat(Cli.ok(Cli.words(sweep, "--dry-run")).out()).contains("0 done");
    }

    @ParameterizedTest
    @CsvSource({
        "--metric, msssim, did you mean 'ms-ssim'",
        "--metric, command:name=psnr_y:run=true {decoded} {reference}, column psnr_y already",
        "--metric, command:name=x:run=true {decoded}, lacks {reference}",
        "--metric, command:name=x:run=true {decoded} {reference} | tail, without a shell",
        "--rank-by, flicker, add it as a metric"
    })
    void aBadSpecIsRefusedBeforeAnythingRuns(String option, String value, String problem) {
        assertThat(Cli.refusal(1, "compare", clip.stream(), "--methods", "copy", option, value, "-o", out))
                .contains(problem);
        assertThat(out).doesNotExist();
    }
}
