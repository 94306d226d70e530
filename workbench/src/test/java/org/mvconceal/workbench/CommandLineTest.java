package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamStructure;

class CommandLineTest {
    @TempDir
    Path directory;

    @Test
    void everyCommandHasHelpWithExamplesThatItsParserAccepts() {
        for (Command command : Main.commands()) {
            String name = command.usage().name();
            assertThat(Cli.ok("--help").out()).contains("\n  " + name + " ");
            List<String> examples = Cli.ok(name, "--help")
                    .out()
                    .lines()
                    .filter(line -> line.startsWith("  mvconceal " + name))
                    .toList();
            assertThat(examples).isNotEmpty().allSatisfy(example -> {
                List<String> words = Shell.split(example, InputException::new);
                Arguments.parse(command.usage(), words.subList(2, words.size()));
            });
        }
        assertThat(Cli.ok("--version").out()).matches("mvconceal \\d+\\.\\d+\\.\\d+.*\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 | decod CLIP                                   | did you mean 'decode'
            2 | decode CLIP --metod obma                     | did you mean '--method'
            2 | --verison                                    | did you mean '--version'
            2 | compare CLIP --output-folder OUT             | the nearest is '--output'
            1 | decode CLIP --method fast-fusion             | the nearest is 'fusion'
            2 | compare CLIP --methods obma bma -o OUT       | write --methods obma,bma
            2 | compare --methods=obma, bma , copy CLIP -o OUT | write --methods obma,bma,copy
            2 | compare CLIP --methods obma --seeds 1 2 -o OUT | write --seeds 1,2
            2 | compare CLIP --methods obma --loss mb:5% mb:9% -o OUT | write --loss mb:5% --loss mb:9%
            1 | compare --methods obma absent -o OUT         | absent: no such file
            1 | compare CLIP --methods obma --baseline obam -o OUT | did you mean 'obma'
            2 | decode CLIP --frames many                    | --frames
            2 | decode CLIP --seed 1 --seed 2                | given twice
            2 | decode                                       | missing STREAM
            2 | decode CLIP --loss-views 1                   | give one with --loss
            2 | compare CLIP --methods obma                  | missing -o
            2 | compare CLIP --methods obma -o OUT --seeds 5-1 | backwards
            2 | damage CLIP --loss mb:5% -o OUT              | .csv
            2 | decode CLIP -o -                             | --side-by-side
            1 | decode CLIP --method obam                    | did you mean 'obma'
            1 | decode CLIP --loss slcie:5%                  | did you mean 'slice'
            1 | decode CLIP --loss mb:22                     | mean 22%?
            1 | decode CLIP --loss mb:5%:patern=rows         | did you mean 'pattern'
            1 | decode CLIP --loss slice:5%:spread           | spread
            1 | decode CLIP --loss trace:OUT                 | out:
            1 | decode CLIP --loss mb:5% --loss-views 7      | view ids are [0, 1]
            1 | decode CLIP --loss slice:50% --strict        | missing
            1 | decode CLIP --plugin CLIP                    | not a jar
            1 | decode OUT                                   | out:
            1 | damage CLIP --loss slice:5% -o CLIP          | also an input
            1 | decode CLIP --views 0 -o CLIP                | also an input
            """)
    void mistakesGetOneLineThatNamesTheCauseAndHarmNothing(int status, String line, String cause) throws IOException {
        Path clip = Clip.in(directory).stream();
        byte[] before = Files.readAllBytes(clip);
        Path out = directory.resolve("out");
        Object[] words = Stream.of(line.split(" "))
                .map(word -> word.replace("CLIP", clip.toString()).replace("OUT", out.toString()))
                .toArray();
        assertThat(Cli.refusal(status, words)).contains(cause);
        assertThat(out).doesNotExist();
        assertThat(clip).hasBinaryContent(before);
    }

    @Test
    void aLoneSeedIsSaidToBeOne() throws IOException {
        List<Object> compare = List.of(
                "compare",
                Clip.in(directory).stream(),
                "--loss",
                "mb:9%",
                "--methods",
                "copy",
                "--frames",
                2,
                "--no-report",
                "-o",
                directory.resolve("out"),
                "--seeds");
        assertThat(Cli.ok(Cli.words(compare, 5)).err()).contains("--seeds 5 runs one seed", "--seeds 1-5");
        assertThat(Cli.ok(Cli.words(compare, "4-5")).err()).doesNotContain("one seed,");
    }

    @Test
    void infoDescribesAStreamAndDrawsItsStructure() throws IOException {
        Path clip = Clip.in(directory).stream();
        assertThat(Cli.ok("info", clip).out()).contains("96x64, 2 views, 17 frames, 4 temporal layers", "Stereo High");
        assertThat(Cli.ok("info", clip, "--json").out()).contains("\"slices\": 68", "\"bytes\": " + Files.size(clip));
        assertThat(Cli.ok("info", clip, "--structure").out()).startsWith("<svg").contains("class=\"view\"");
        PredictionStructure read = StreamStructure.of(new StreamFiles(List.of(clip)), 5);
        PredictionStructure coded =
                PredictionStructure.of(Gop.hierarchical(8), Geometries.load().layout("line", 2), 9);
        assertThat(read.pictures()).isEqualTo(coded.pictures());
    }

    @Test
    void aPluginsMethodsAreListedOnlyWhileItIsGiven() {
        assertThat(Cli.ok("methods", "--plugin", TestPlugin.in(directory)).out())
                .contains("obma", "peeks");
        assertThat(Cli.ok("--plugin", TestPlugin.in(directory), "methods").out())
                .contains("peeks");
        assertThat(Cli.ok("methods").out()).doesNotContain("peeks");
    }
}
