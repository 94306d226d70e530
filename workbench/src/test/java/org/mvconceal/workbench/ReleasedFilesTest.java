package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.sequences.SharedFiles;

/** What release 1.0.0 wrote opens whole. */
class ReleasedFilesTest {
    @TempDir
    Path directory;

    private Path released;
    private Path study;

    @BeforeEach
    void copy() throws IOException {
        released = SharedFiles.get("released/0272b4e");
        Directories.copy(released, directory);
        study = directory.resolve("study");
    }

    private Object[] sweep(String... options) {
        return Cli.words(List.of("sweep", directory.resolve("study.toml"), "-o", study), (Object[]) options);
    }

    /** With the times, which a second run would not give again. */
    private void assertSameNumbers() throws IOException {
        for (String name : List.of("frames.csv", "results.csv")) {
            List<String> before = Files.readAllLines(released.resolve("study").resolve(name));
            assertThat(Files.readAllLines(study.resolve(name)))
                    .zipSatisfy(before, (now, then) -> assertThat(now).startsWith(then + ","));
        }
    }

    @Test
    void itsStudyMergesToTheSameNumbersTablesAndPlotsAgainAndAgain() throws IOException {
        assertThat(Cli.ok(sweep("--dry-run")).out()).contains("8 of those are stored from another build");
        assertThat(Directories.contents(study)).isEqualTo(Directories.contents(released.resolve("study")));

        assertThat(Cli.ok(sweep("--merge")).err())
                .contains("8 stored", "from another build: 1.0.0 (8 trials of copy, obma)")
                .doesNotContain("viewer lacks", "may show earlier results");
        assertSameNumbers();
        Map<String, String> tables = Directories.contents(released.resolve("study/tables"));
        assertThat(Directories.contents(study.resolve("tables")))
                .containsOnlyKeys(tables.keySet())
                .allSatisfy((name, text) -> {
                    if (name.endsWith(".md")) {
                        assertThat(text).isEqualTo(tables.get(name));
                    }
                });
        assertThat(Directories.contents(study.resolve("plots")).keySet())
                .filteredOn(name -> name.endsWith(".svg"))
                .hasSameElementsAs(
                        Directories.contents(released.resolve("study/plots")).keySet());
        assertThat(study.resolve("report.html")).content().contains("\"name\":\"copy\"");

        Files.delete(study.resolve("results.csv"));
        Cli.ok(sweep("--merge", "--no-report"));
        assertSameNumbers();
    }

    @Test
    void itsExperimentKeepsItsLossesAndTheTrialsAreFoundByKeysThatNeverChange() throws IOException {
        assertThat(Cli.ok(sweep("--no-report")).err()).doesNotContain("warning");
        assertThat(Cli.rows(study.resolve("results.csv")))
                .zipSatisfy(
                        Cli.rows(released.resolve("study/results.csv")),
                        (now, then) -> assertThat(now).containsAllEntriesOf(then));
        // If this name changes, no later build finds the trials that users have stored.
        assertThat(study.resolve("trials/trial-5fef9310622161f854b11e81c0874553.csv"))
                .exists();
        assertThat(study.resolve("report.html")).doesNotExist();
        assertThat(study.resolve("plots")).isEmptyDirectory();
    }

    @Test
    void itsTrialsAreNotTakenForThoseOfOtherInputsOrPatterns() throws IOException {
        Path experiment = directory.resolve("study.toml");
        String text = Files.readString(experiment);
        for (String edited : List.of(
                text.replace("version = 1", "version = 2"), text.replace("%d.y4m\"", "0.y4m\"\nloss-views = 0"))) {
            Files.writeString(experiment, edited);
            assertThat(Cli.ok(sweep("--dry-run", "--merge")).out()).isEqualTo("8 trials: 0 stored\n");
        }
        Files.writeString(experiment, text);
        byte[] samples = Files.readAllBytes(directory.resolve("cam_1.y4m"));
        samples[samples.length - 1]++;
        Files.write(directory.resolve("cam_1.y4m"), samples);
        Cli run = Cli.run(sweep("--merge"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("is left as it is");
        assertThat(study.resolve("results.csv")).hasSameBinaryContentAs(released.resolve("study/results.csv"));
    }

    @Test
    void itsMaskStreamAndGeometryMeanWhatTheyDid() throws IOException {
        Path stream = directory.resolve("s.264");
        String mask = "mask:" + directory.resolve("mask.csv");
        assertThat(Cli.ok("decode", stream, "--loss", mask, "--method", "obma", "--md5")
                        .out())
                .isEqualTo("0 9 c0c2062405cf6fb528aa50a926911e51\n1 9 f8d5da10e6d03d5c9f7d8e2fd52ce15b\n");
        assertHolds(
                JsonParser.parseString(Cli.ok("info", stream, "--json").out()),
                JsonParser.parseString(Files.readString(directory.resolve("info.json"))));
        assertThat(Cli.ok("structure", "--geometry", directory.resolve("tee.toml"))
                        .out())
                .containsPattern("0 +2 +P +yes +0 +v0\n +0 +1 +B +yes +0 +v0 \\| v2\n +0 +3 +P +yes +0 +v1\n");
    }

    /** Objects may have gained members. */
    private static void assertHolds(JsonElement now, JsonElement then) {
        if (then.isJsonObject()) {
            for (Map.Entry<String, JsonElement> member : then.getAsJsonObject().entrySet()) {
                assertThat(now.getAsJsonObject().keySet()).contains(member.getKey());
                assertHolds(now.getAsJsonObject().get(member.getKey()), member.getValue());
            }
        } else if (then.isJsonArray()) {
            assertThat(now.getAsJsonArray()).zipSatisfy(then.getAsJsonArray(), ReleasedFilesTest::assertHolds);
        } else {
            assertThat(now).isEqualTo(then);
        }
    }
}
