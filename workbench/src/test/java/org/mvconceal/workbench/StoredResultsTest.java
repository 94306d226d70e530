package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.study.Fingerprints;

/** A sweep that another build has stored, and what this one makes of it. */
class StoredResultsTest {
    private static final String STUDY = """
            losses = ["mb:10%", "mask:mask.csv"]
            methods = ["copy", "obma"]
            seeds = "1-2"
            frames = 5

            [[sequence]]
            name = "=given"
            stream = "clip.264"
            original = "cam_%d.y4m"

            [[sequence]]
            name = "coded"
            views = "cam_0.y4m"
            """;

    @TempDir
    static Path stored;

    @TempDir
    Path directory;

    private Path out;

    /** The other build is this one with one more file among its classes. */
    @BeforeAll
    static void sweepWithAnotherBuild(@TempDir Path classes) throws Exception {
        Clip.in(stored);
        Files.writeString(stored.resolve("mask.csv"), "0,2,1,1\n");
        Path study = Files.writeString(stored.resolve("study.toml"), STUDY);
        Directories.copy(
                Path.of(Main.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()),
                classes);
        Files.writeString(classes.resolve("org/mvconceal/workbench/change.txt"), "another build");
        String classPath = classes + File.pathSeparator + System.getProperty("java.class.path");
        Oracle.run(Cli.words(
                List.of("java", "-XX:TieredStopAtLevel=1", "-cp", classPath, Main.class.getName()),
                "sweep",
                study,
                "-o",
                stored.resolve("out"),
                "--no-report"));
    }

    @BeforeEach
    void copy() throws IOException {
        Directories.copy(stored, directory);
        out = directory.resolve("out");
    }

    private Cli sweep(Object... options) {
        return Cli.run(Cli.words(List.of("sweep", directory.resolve("study.toml"), "-o", out, "--no-report"), options));
    }

    private List<Map<String, String>> results() throws IOException {
        return Cli.rows(out.resolve("results.csv"));
    }

    private void assertUnchanged() throws IOException {
        assertThat(Directories.contents(out)).containsAllEntriesOf(Directories.contents(stored.resolve("out")));
    }

    @Test
    void aMergeGivesTheSameNumbersAndNamesTheBuild() throws IOException {
        String build = results().get(0).get("build");
        Files.delete(out.resolve("results.csv"));
        Files.delete(out.resolve("frames.csv"));
        Cli run = sweep("--merge");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err())
                .contains("12 stored, 12 of them by another build", "from another build: " + build)
                .doesNotContain("Encoding");
        assertUnchanged();
    }

    @Test
    void aTrialDescribesItself() throws IOException {
        String hash = new Fingerprints().of(directory.resolve("mask.csv"));
        assertThat(Directories.contents(out.resolve("trials")).values())
                .map(text -> text.lines().findFirst().orElseThrow())
                .anySatisfy(line -> assertThat(line)
                        .contains("\"sequence\":\"coded\"", "\"loss\":\"mask:mask.csv\"", "\"method\":\"obma\"")
                        .contains("\"seed\":1", "\"release\":", hash, "cam_0.y4m"));
    }

    @Test
    void aRerunReplacesOneMethodAndSaysThatBuildsAreMixedUntilAPlainSweepEndsThat() throws IOException {
        List<Map<String, String>> before = results();
        Cli rerun = sweep("--rerun", "COPY");
        assertThat(rerun.status()).as(rerun.err()).isZero();
        assertThat(rerun.err()).contains("6 trials: 0 done, 6 to run", "mix builds", "this build (6 trials of copy)");
        assertThat(out.resolve("tables/ranking.md")).content().contains("from different builds");
        assertThat(results()).zipSatisfy(before, (now, then) -> {
            assertThat(now.get("psnr_y")).isEqualTo(then.get("psnr_y"));
            assertThat(now.equals(then)).isEqualTo(now.get("method").equals("obma"));
        });
        assertThat(sweep().err())
                .contains("6 done, 6 to run; 6 of those are stored from another build")
                .doesNotContain("mix");
        assertThat(sweep("--rerun", "copy").err()).contains("0 done, 6 to run");
        assertThat(sweep("--rerun", "bma").status()).isEqualTo(2);
    }

    @Test
    void aTrialThatFailsNowKeepsItsStoredResult() throws IOException {
        List<Map<String, String>> before = results();
        Directories.contents(out.resolve("streams")).keySet().stream()
                .filter(name -> name.endsWith("view.y4m"))
                .forEach(name -> OutputFile.write(out.resolve("streams").resolve(name), "spoilt"));
        Cli run = sweep();
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("6 of 12 trials failed", "keeps its older result");
        assertThat(results())
                .hasSameSizeAs(before)
                .allMatch(row -> !row.get("psnr_y").isEmpty());
        assertThat(results())
                .containsAll(before.stream()
                        .filter(row -> row.get("sequence").equals("coded"))
                        .toList());
    }

    @Test
    void aMergeWithAChangedInputReplacesNothing() throws IOException {
        Files.writeString(directory.resolve("mask.csv"), "0,3,1,1\n");
        Cli run = sweep("--merge");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("is left as it is", "mask:mask.csv");
        assertUnchanged();
    }

    @Test
    void theViewerShowsOnlyPicturesThatGiveTheStoredScores() throws IOException {
        Directories.contents(out.resolve("trials")).forEach((name, text) -> {
            if (text.contains("\"method\":\"copy\"")) {
                OutputFile.write(out.resolve("trials").resolve(name), text.replaceFirst("\n0,4,.*", ""));
            }
        });
        Cli run = Cli.ok("sweep", directory.resolve("study.toml"), "-o", out, "--merge", "--pictures", 1);
        assertThat(run.err()).contains("the viewer lacks pictures of copy,");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("\"name\":\"obma\"", "from another build")
                .doesNotContain("\"name\":\"copy\"");
    }

    /** Format 1 had the same sums, with no description and under keys that meant nothing to another build. */
    private void downgrade() throws IOException {
        SortedMap<String, String> trials = Directories.contents(out.resolve("trials"));
        for (Map.Entry<String, String> trial : trials.entrySet()) {
            Files.delete(out.resolve("trials").resolve(trial.getKey()));
            Files.writeString(
                    out.resolve("trials").resolve(Fingerprints.key(trial.getKey()) + ".csv"),
                    trial.getValue().replaceFirst("#.*\n", ""));
        }
        Files.writeString(out.resolve("FORMAT"), "mvconceal results 1\n");
        Files.delete(out.resolve(".mvconceal-outputs"));
    }

    @Test
    void trialsOfTheFirstFormatGetTheirNamesBeforeAnythingReplacesThem() throws IOException {
        downgrade();
        Cli.ok(
                "compare",
                directory.resolve("clip.264"),
                "--loss",
                "mb:9%",
                "--methods",
                "wpa",
                "--no-report",
                "-o",
                out);
        Cli run = sweep("--merge");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("no settings are recorded for 12 trials");
        assertThat(out.resolve("frames.csv")).hasSameBinaryContentAs(stored.resolve("out/frames.csv"));
        assertThat(sweep("--rerun", "obma").err()).contains("mix builds").doesNotContain("builds differ");
    }

    @Test
    void trialsOfTheFirstFormatThatNothingNamesAreLeftToTheirRelease() throws IOException {
        downgrade();
        Files.writeString(out.resolve("frames.csv"), "loss;method\n1;2\n");
        assertThat(sweep().err()).hasLineCount(1).contains("frames.csv is not as mvconceal wrote it");
        Files.delete(out.resolve("frames.csv"));
        SortedMap<String, String> before = Directories.contents(out);
        assertThat(sweep("--merge").err()).contains("merge them with that release first");
        assertThat(Directories.contents(out)).isEqualTo(before);
    }
}
