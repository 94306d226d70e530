package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.userio.OutputFile;

class ReusedDirectoryTest extends ClipFixture {

    private Object[] compare(Object... options) {
        return Cli.words(List.of("compare", clip.stream(), "--loss", "mb:9%", "--frames", 3, "-o", out), options);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oldOutputsGoAndTheUsersFilesStayWithOrWithoutAListOfOurs(boolean listed) throws IOException {
        Path study = Files.writeString(directory.resolve("study.toml"), """
                losses = "mb:20%"
                methods = "copy"
                frames = 3
                sequence = [{ stream = "clip.264" }]
                table = [{ name = "mine", rows = "view" }]
                """);
        OutputFile.write(out.resolve("plots/time-clip-mb-20.svg"), "<svg>drawn by the user</svg>");
        Cli.ok("sweep", study, "-o", out, "--pictures", 0);
        assertThat(out.resolve("plots/time-clip-mb-20-2.svg")).exists();
        Files.copy(out.resolve("plots/structure-clip.svg"), out.resolve("plots/kept.svg"));
        Files.copy(out.resolve("tables/gains.md"), out.resolve("tables/kept.md"));
        Files.writeString(
                out.resolve("tables/mine.tex"), Files.readString(out.resolve("tables/mine.tex")) + "% edited");
        if (!listed) {
            Files.delete(out.resolve(".mvconceal-outputs"));
        }

        assertThat(Cli.ok(compare("--methods", "obma", "--no-report")).err()).contains("may show earlier results");
        assertThat(out.resolve("report.html")).doesNotExist();
        assertThat(Directories.contents(out.resolve("plots")))
                .containsOnlyKeys("kept.svg", "time-clip-mb-20.svg")
                .containsValue("<svg>drawn by the user</svg>");
        assertThat(Directories.contents(out.resolve("tables")))
                .containsKeys("kept.md", "mine.tex")
                .doesNotContainKey("mine.md");
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.csv", "report.html", "tables/ranking.tex"})
    void aFileOfTheUsersUnderOneOfOurNamesStopsTheRun(String name) throws IOException {
        OutputFile.write(out.resolve(name), "mine");
        assertThat(Cli.refusal(1, compare("--methods", "copy"))).contains(name, "not a file that mvconceal wrote");
        assertThat(Directories.contents(out)).isEqualTo(Map.of(name, "mine"));
    }

    @Test
    void aComparisonInWhichEverythingFailsLeavesTheLastOne() throws IOException {
        Cli.ok(compare("--methods", "copy", "--no-report"));
        Map<String, String> before = Directories.contents(out);
        assertThat(Cli.refusal(1, compare("--methods", "throws", "--plugin", TestPlugin.in(directory))))
                .contains("is left as it is", "no idea");
        assertThat(Directories.contents(out)).isEqualTo(before);
    }
}
