package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperTest {
    private static final String STUDY = """
            losses = ["mb:20%"]
            methods = ["copy", "obma"]
            frames = 3
            encoding = [
                { name = "p-qp24", options = "--qp 24 --gop 1" },
                { name = "p-qp36", options = "--gop 1 --qp 36" },
            ]
            sequence = [
                { name = "a", scene = "--views 1 --size 48x32" },
                { name = "b", scene = "--views 1 --size 48x32 --seed 2" },
            ]
            """;

    @TempDir
    Path directory;

    private Object[] sweep(String text, Object... options) throws IOException {
        Path file = Files.writeString(directory.resolve("study.toml"), text);
        return Cli.words(List.of("sweep", file, "-o", directory.resolve("out"), "--pictures", 0), options);
    }

    @Test
    void renamingRunsNothingAndReachesTablesAndPlotsButNotTheResults() throws IOException {
        Path out = directory.resolve("out");
        Cli.ok(sweep(STUDY, "--no-report"));
        String results = Files.readString(out.resolve("results.csv"));
        Object[] named =
                sweep(STUDY + "[names]\nOBMA = 'Outer'\n'mb:20%' = 'Fifth'\na = 'Клип'\n", "--label", "copy=v=0");
        assertThat(Cli.ok(named).err()).contains("8 done, 0 to run");
        assertThat(out.resolve("results.csv")).hasContent(results);
        assertThat(out.resolve("tables/bd-psnr.md"))
                .content()
                .containsPattern("Sequence +\\| Encoding +\\| Loss +\\| +v=0 \\|")
                .containsPattern("Клип +\\| p +\\| Fifth +\\| +[-+]\\d\\.\\d\\d")
                .containsPattern("Mean +\\| p +\\| Fifth");
        assertThat(out.resolve("tables/bd-rate.tex")).content().contains("against Outer", "Klip", "{tab:bd-rate}");
        assertThat(out.resolve("plots/figures.tex")).content().contains("{plots/rd-a-p-mb-20.pdf}", "Klip, p, Fifth");

        byte[] plot = Files.readAllBytes(out.resolve("plots/rd-mean-p-mb-20.pdf"));
        try (PDDocument document = Loader.loadPDF(plot)) {
            assertThat(document.getPage(0).getMediaBox().getWidth()).isCloseTo(3.5f * 72, within(0.5f));
            assertThat(new PDFTextStripper().getText(document)).contains("Outer", "v=0", "Error-free", "Bitrate");
            PDResources resources = document.getPage(0).getResources();
            assertThat(resources.getFontNames()).hasSize(1);
            for (COSName font : resources.getFontNames()) {
                assertThat(resources.getFont(font).isEmbedded()).isTrue();
            }
        }
        Cli.ok(named);
        assertThat(out.resolve("plots/rd-mean-p-mb-20.pdf")).hasBinaryContent(plot);
    }

    @Test
    void aNameMustBeForSomethingAndTellItFromTheOthers() throws IOException {
        assertThat(Cli.refusal(1, sweep(STUDY + "[names]\nobam = 'x'"))).contains("study.toml:13", "mean 'obma'");
        assertThat(Cli.refusal(1, sweep(STUDY + "[names]\nobma = 'x'\ncopy = 'x'")))
                .contains("both be shown as 'x'");
        assertThat(Cli.refusal(2, sweep(STUDY, "--label", "obma"))).contains("SPEC=NAME");
        assertThat(Cli.refusal(2, sweep(STUDY, "--label", "obma= "))).contains("is empty");
    }
}
