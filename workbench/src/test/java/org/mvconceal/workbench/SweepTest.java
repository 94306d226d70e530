package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.sequences.video.VideoReader;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.input.Clips;

class SweepTest extends ClipFixture {
    private static final String STUDY = """
            losses = ["mb:10%", "slice:20%", "frame:at=3"]
            methods = ["copy", "obma"]
            seeds = "1-2"
            [parameters]
            footage = "absent"
            [[sequence]]
            stream = "${footage}/clip.264"
            original = "${footage}/cam_%d.y4m"
            """;

    private Cli sweep(String text, String out, Object... options) throws IOException {
        Path file = Files.writeString(directory.resolve("study.toml"), text);
        return Cli.run(Stream.concat(
                        Stream.of("sweep", file, "-o", directory.resolve(out), "--footage", directory, "--no-report"),
                        Stream.of(options))
                .toArray());
    }

    private List<Map<String, String>> results(String out) throws IOException {
        return Cli.rows(directory.resolve(out).resolve("results.csv"));
    }

    @Test
    void aSweepScoresAsCompareDoesAndRunsOnlyWhatIsNew() throws IOException {
        assertThat(sweep(STUDY, "out", "--dry-run").out()).isEqualTo("10 trials: 0 done, 10 to run\n");
        assertThat(directory.resolve("out")).doesNotExist();
        assertThat(sweep(STUDY, "out").status()).isZero();
        compareWithOriginals(
                "--loss mb:10% --loss slice:20% --loss frame:at=3 --methods copy,obma --seeds 1-2",
                "--no-report", "-o", directory.resolve("compared"));
        assertThat(results("out")).hasSize(24).isEqualTo(results("compared"));

        assertThat(sweep(STUDY.replace("\"copy\",", "\"copy\", \"bma\","), "out")
                        .err())
                .contains("15 trials: 10 done, 5 to run");
        Clip.video(clip.original(1), Clip.VIEWS.get(0));
        assertThat(sweep(STUDY, "out", "--dry-run").out()).contains("0 done");
    }

    @Test
    void shardsMergeIntoThePlainResultsAndAMissingOneShows() throws IOException {
        sweep(STUDY, "plain");
        sweep(STUDY, "shards", "--shard", "2/3");
        sweep(STUDY, "shards", "--shard", "1/3");
        Cli early = sweep(STUDY, "shards", "--merge");
        assertThat(early.status()).isEqualTo(1);
        assertThat(early.err()).contains("4 of 10 trials", "has not run");
        sweep(STUDY, "shards", "--shard", "3/3");
        assertThat(sweep(STUDY, "shards", "--merge").status()).isZero();
        assertThat(results("shards")).isEqualTo(results("plain"));
    }

    @Test
    void footageIsCutAndEncodedOncePerEncodingAndTablesCanCompareThem() throws IOException {
        String study = """
                losses = ["none", "slice:20%"]
                methods = "obma"
                frames = 5
                [parameters]
                footage = "."
                [[encoding]]
                name = "fine"
                options = "--qp 20 --slice-rows 1"
                [[encoding]]
                name = "coarse"
                options = ["--qp=40", "--slice-rows 1"]
                [[sequence]]
                name = "cut"
                views = "${footage}/clip.264"
                start = 3
                step = 2
                [[sequence]]
                scene = "--geometry grid:1x3 --size 48x32"
                encodings = "fine"
                [[table]]
                name = "cost"
                rows = "sequence"
                scores = ["gain", "gain:stream_kbps"]
                only = { loss = "none", encoding = "fine", sequence = "cut" }
                baseline = { encoding = "coarse" }
                """;
        Cli run = sweep(study, "out");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err().lines().filter(line -> line.startsWith("Encoding ")))
                .hasSize(3);
        assertThat(results("out"))
                .hasSize(2 * (2 + 2 + 3))
                .allMatch(row -> row.get("pictures").equals("5"));
        assertThat(directory.resolve("out/tables/cost.md"))
                .content()
                .containsPattern("cut +\\| +\\+\\d+\\.\\d+ \\| +\\+\\d+");
        try (Stream<Path> files = Files.walk(directory.resolve("out/streams"));
                Clips source = Clips.open(List.of(clip.stream()), null)) {
            Path cut = files.filter(file -> file.endsWith("view_1.y4m"))
                    .max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow();
            for (int frame = 0; frame < 5; frame++) {
                source.next();
            }
            try (VideoReader reader = VideoReader.open(cut)) {
                reader.next();
                assertThat(SquaredError.of(
                                reader.next().luma(), source.next().get(1).luma()))
                        .isZero();
            }
        }
        assertThat(sweep(study.replace("20%", "30%"), "out").err())
                .contains("3 done, 3 to run")
                .doesNotContain("Encoding");
        assertThat(sweep(study.replace("--qp 20", "--qq 20"), "out").err()).contains("did you mean '--qp'");
    }

    @Test
    void aResumedSweepShowsThePicturesThatAFreshOneDoesEvenBesideAFailingMethod() throws IOException {
        Path study = Files.writeString(
                directory.resolve("study.toml"),
                "losses = 'mb:9%'\nmethods = ['obma', 'copy']\nframes = 9\n[[sequence]]\nstream = 'clip.264'");
        Path plugin = TestPlugin.in(directory);
        Set<String> comparisons = new HashSet<>();
        for (String out : List.of("out", "out", "failing")) {
            if (out.equals("failing")) {
                Files.writeString(study, Files.readString(study).replace("'copy'", "'copy', 'throws'"));
            }
            Cli.run("sweep", study, "-o", directory.resolve(out), "--plugin", plugin);
            comparisons.add(Files.readString(directory.resolve(out).resolve("report.html"))
                    .lines()
                    .filter(line -> line.contains("id=\"comparisons\""))
                    .findFirst()
                    .orElseThrow());
        }
        assertThat(comparisons).singleElement().asString().contains("\"name\":\"copy\"");
    }

    @Test
    void onlyVersionTwoGivesEachSequenceItsOwnLosses() throws IOException {
        String study = """
                losses = "slice:20%"
                methods = ["copy", "obma"]
                parameters = { footage = "." }
                sequence = [{ name = "a", stream = "clip.264" }, { name = "b", stream = "clip.264" }]
                """;
        for (String version : List.of("", "version = 1\n")) {
            sweep(version + study, "old");
            assertThat(results("old"))
                    .hasSize(8)
                    .allMatch(row -> row.get("loss_seed").equals("1"));
            assertThat(results("old").get(0).get("psnr_y"))
                    .isEqualTo(results("old").get(4).get("psnr_y"));
        }
        sweep("version = 2\n" + study, "new");
        List<Map<String, String>> rows = results("new");
        assertThat(rows.get(0).get("psnr_y")).isNotEqualTo(rows.get(4).get("psnr_y"));
        assertThat(rows.get(0).get("lost_mbs")).isEqualTo(rows.get(2).get("lost_mbs"));
        // The first four bytes of the SHA-256 of "1:a1:1", less their top bit.
        assertThat(rows.get(0)).containsEntry("seed", "1").containsEntry("loss_seed", "1308994518");

        Path again = directory.resolve("again");
        Cli.ok(
                "compare",
                clip.stream(),
                "--loss",
                "slice:20%",
                "--methods",
                "copy",
                "--no-report",
                "-o",
                again,
                "--seeds",
                rows.get(4).get("loss_seed"));
        assertThat(results("again").get(0).get("psnr_y")).isEqualTo(rows.get(4).get("psnr_y"));
    }

    @Test
    void anUnusableSequenceFailsAlone() throws IOException {
        Cli run = sweep(STUDY + "[[sequence]]\nname = 'bad'\nstream = 'study.toml'\n", "out");
        assertThat(run.status()).isEqualTo(1);
        assertThat(results("out"))
                .allMatch(
                        row -> row.get("error").isEmpty() == row.get("sequence").equals("clip"))
                .hasSize(24 + 12);
    }

    @Test
    void aResavedExperimentMeansTheSame() throws IOException {
        sweep(STUDY, "out");
        Path resaved = Files.writeString(
                directory.resolve("resaved.toml"),
                STUDY.replace("seeds = \"1-2\"", "Seeds = [1, 2] # two").replace("\n", "\r\n"),
                StandardCharsets.UTF_16);
        assertThat(Cli.ok("sweep", resaved, "-o", directory.resolve("out"), "--set", "footage=.", "--dry-run")
                        .out())
                .contains("10 done, 0 to run");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            seeds =    | seds =       | did you mean 'seeds'
            methods =  | metods =     | did you mean 'methods'
            stream =   | straem =     | did you mean 'stream'
            "obma"     | "obam"       | did you mean 'obma'
            mb:10%     | mb:10        | mean 10%?
            clip.264   | none.264     | none.264
            {footage}/c| {fotage}/c   | did you mean 'footage'
            seeds = "1-2" | version = 3 | newer
            seeds = "1-2" | baseline = "wpa" | not among the methods
            """)
    void aMistakeInAnExperimentIsNamedWithItsLine(String right, String wrong, String cause) throws IOException {
        Cli run = sweep(STUDY.replace(right, wrong), "out");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains(cause).containsPattern("study.toml\\W+(line )?\\d");
    }

    @Test
    void aLossTakesItsOwnMethodsUnlessTheSequenceNamesSome() throws IOException {
        String study = STUDY + """
                [[sequence]]
                name = "own"
                stream = "${footage}/clip.264"
                methods = "wpa"
                seeds = 1
                [methods-by-loss]
                "frame:at=3" = ["frame-copy", "motion-copy"]
                """;
        assertThat(sweep(study, "out").status()).isZero();
        assertThat(results("out").stream()
                        .map(row -> row.get("sequence") + " " + row.get("loss") + " " + row.get("method"))
                        .distinct())
                .containsExactlyInAnyOrder(
                        "clip mb:10% copy",
                        "clip mb:10% obma",
                        "clip slice:20% copy",
                        "clip slice:20% obma",
                        "clip frame:at=3 frame-copy",
                        "clip frame:at=3 motion-copy",
                        "own mb:10% wpa",
                        "own slice:20% wpa",
                        "own frame:at=3 wpa");
        assertThat(directory.resolve("out/tables/ranking.md")).content().contains("Means over 1 to 2 seeds");

        String mistyped = study.replace("\"frame:at=3\" =", "\"frame:at=4\" =").replace("methods = [", "# [");
        assertThat(sweep(mistyped, "out").err()).hasLineCount(1).contains("did you mean 'frame:at=3'");
    }

    @Test
    void aDirectoryOfALaterFormatIsLeftAlone() throws IOException {
        OutputFile.write(directory.resolve("out/FORMAT"), "mvconceal results 3\n");
        assertThat(sweep(STUDY, "out").err()).contains("newer release");
        assertThat(directory.resolve("out").toFile().list()).containsExactly("FORMAT");
    }

    @Test
    void namesStayTextInEveryOutput() throws IOException {
        StringBuilder study = new StringBuilder("title = '<script>'\nlosses = 'mb:9%'\nmethods = 'copy'\nframes = 2\n");
        for (String name : List.of("<script>", "=1+1", "a_b&c", "$(id)", "<!--comparisons-->")) {
            study.append("[[sequence]]\nstream = 'clip.264'\nname = '" + name + "'\n");
        }
        Path out = directory.resolve("out");
        Cli.ok("sweep", Files.writeString(directory.resolve("names.toml"), study), "-o", out);
        assertThat(results("out").stream().map(row -> row.get("sequence")).distinct())
                .containsExactly("<script>", "'=1+1", "a_b&c", "$(id)", "<!--comparisons-->");
        assertThat(out.resolve("tables/by-loss.tex"))
                .content()
                .contains("\\textless{}script\\textgreater{}", "a\\_b\\&c", "\\$(id)", "mb:9\\%");
        assertThat(out.resolve("tables/by-loss.md")).content().contains("\\<script\\>", "a_b\\&c");
        String html = Files.readString(out.resolve("report.html"));
        assertThat(html.split("<script", -1)).hasSize(3);
        assertThat(html).contains("&lt;script&gt;", "a_b&amp;c");
        assertThat(out.resolve("plots/time-script-mb-9.svg"))
                .content()
                .contains("&lt;script&gt;")
                .doesNotContain("<script");
    }

    @Test
    void aShellReadsQuotedWordsBackUnchanged() throws Exception {
        List<String> words = List.of("$(id)", "a_b&c", "it's", "<script>", "=1+1", "two words", "*", "");
        byte[] printed = Oracle.run("sh", "-c", "printf '%s\\n' " + Shell.join(words));
        assertThat(new String(printed, StandardCharsets.UTF_8).lines()).containsExactlyElementsOf(words);
    }
}
