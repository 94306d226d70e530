package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class QuotedResultsTest extends ClipFixture {
    private static final String STUDY = """
            version = 2
            losses = ["mb:20%", "slice:20%"]
            methods = ["copy", "obma"]
            seeds = "1-2"
            frames = 4
            sequence = [
                { name = "a", stream = "clip.264", original = "cam_%d.y4m" },
                { name = "b", stream = "clip.264", original = "cam_%d.y4m" },
            ]
            [[table]]
            name = "all"
            rows = ["loss", "method"]
            scores = ["lead", "gain", "clip-gain", "wins",
                "psnr_y_pooled", "psnr_y_lost", "lost_percent", "spatial_percent"]
            """;

    private Path stored;

    @BeforeEach
    void storeResults() throws IOException {
        Cli.ok(sweep(STUDY, directory.resolve("first")));
        stored = directory.resolve("first/results.csv");
    }

    private Object[] sweep(String text, Path root, Object... options) throws IOException {
        Path file = Files.writeString(directory.resolve("study.toml"), text);
        return Cli.words(List.of("sweep", file, "-o", root, "--no-report"), options);
    }

    private Object[] beside(String text, Path file, Object... options) throws IOException {
        return Cli.words(List.of(sweep(text, out, "--methods", "bma", "--beside", file)), options);
    }

    @Test
    void aMethodBesideStoredRowsRanksAsIfAllHadRun() throws IOException {
        assertThat(Cli.ok(beside(STUDY, stored)).err()).isEqualTo("8 trials: 0 done, 8 to run\n");
        Path whole = directory.resolve("first");
        Cli.ok(sweep(STUDY, whole, "--methods", "copy,obma,bma"));
        assertThat(Cli.rows(out.resolve("results.csv"))).hasSize(48).isEqualTo(Cli.rows(stored));
        for (String table : List.of("tables/all.md", "tables/by-view.md", "tables/gains.md")) {
            String quoted = Files.readString(out.resolve(table));
            assertThat(quoted.replace(" Quoted from another run: copy, obma.", ""))
                    .isNotEqualTo(quoted)
                    .isEqualTo(Files.readString(whole.resolve(table)));
        }
    }

    @Test
    void methodsThatMeetOnlySomeLossesAreRankedByLossOverSequences() throws IOException {
        Path some = Files.write(
                directory.resolve("some.csv"),
                Files.readAllLines(stored).stream()
                        .filter(line -> !line.startsWith("mb:20%,copy"))
                        .toList());
        Cli.ok(beside(STUDY, some));
        List<String> rows = Files.readAllLines(out.resolve("tables/ranking-by-loss.md")).stream()
                .filter(line -> line.contains(":20%"))
                .toList();
        assertThat(rows)
                .hasSize(5)
                .filteredOn(row -> row.contains("copy"))
                .singleElement()
                .asString()
                .contains("slice", "±");
        assertThat(rows.subList(2, 5))
                .map(row -> -Double.parseDouble(row.split("\\|", -1)[3]))
                .isSorted();
    }

    @Test
    void rowsOfOtherStreamsOrLossesAreRefused() throws IOException {
        for (String other : List.of(STUDY.replace("frames = 4", "frames = 5"), STUDY.replace("version = 2", ""))) {
            assertThat(Cli.refusal(1, beside(other, stored)))
                    .contains("a, mb:20%, seed 1 are from another stream or loss");
        }
        assertThat(Cli.refusal(1, beside(STUDY.replace("1-2", "1-3"), stored)))
                .contains("no rows of a, mb:20%, seed 3");

        String text = Files.readString(stored);
        Path edited = directory.resolve("edited.csv");
        Files.writeString(edited, text.replace("pairing_key", "other"));
        assertThat(Cli.refusal(1, beside(STUDY, edited))).contains("has no column pairing_key");
        Files.writeString(edited, text.substring(0, text.length() - 60));
        assertThat(Cli.refusal(1, beside(STUDY, edited))).contains("cut short");
        assertThat(Cli.refusal(1, beside(STUDY, clip.stream()))).contains("is not a results.csv");
        assertThat(out).doesNotExist();

        for (String column : List.of("stream_kbps", "psnr_y_error_free")) {
            Files.writeString(edited, text.replace("," + Cli.rows(stored).get(0).get(column) + ",", ",12.5,"));
            Cli run = Cli.run(beside(STUDY, edited));
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains(column + " is 12.5 there");
            assertThat(out.resolve("results.csv")).doesNotExist();
        }
    }
}
