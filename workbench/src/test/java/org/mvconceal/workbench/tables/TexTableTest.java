package org.mvconceal.workbench.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.workbench.tables.Table.Cell;

class TexTableTest {
    private static final List<String> NAMES = List.of(
            "foreman",
            "映像 клип Ελληνικά שלום 😀",
            "Łódź çà ő Straße µ ≥ 5°",
            "\\end{table} ^~<>|&%$#_ --\"`",
            "[1] *",
            "W".repeat(300),
            "ebian3:intra=temporal+bidirectional [uses lost information]",
            "映".repeat(80));

    private static Table table(String title, int labels, int columns, int rows, List<String> names) {
        List<String> header = IntStream.range(0, labels + columns)
                .mapToObj(i -> names.get(i % names.size()))
                .toList();
        List<List<Cell>> body = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            List<Cell> cells = new ArrayList<>();
            for (int i = 0; i < labels; i++) {
                cells.add(Cell.of(names.get((row / (labels - i) + i) % names.size())));
            }
            for (int i = 0; i < columns; i++) {
                cells.add(i % 2 == 0 ? new Cell(row + "." + (100 + i), i == 0) : Cell.of("-0.31 ± 0.03"));
            }
            body.add(cells);
        }
        List<String> groups = IntStream.range(0, labels + columns)
                .mapToObj(i -> i < labels || labels == 1 ? "" : names.get(i / 2 % names.size()))
                .toList();
        String name = "таблица-" + labels + "-" + columns + "-" + rows;
        return new Table(title, title, labels, header, body, new PaperForm(name, groups, header, title, List.of(), 1));
    }

    @Test
    void figuresHaveTrueSignsAndANarrowTableTakesOneColumn() {
        assertThat(table("Gains", 1, 2, 1, List.of("lin-hybrid")).latex())
                .contains("lin-hybrid & \\textbf{0.100} & $-$0.31\\,$\\pm$\\,0.03 \\\\", "\\label{tab:")
                .contains("\\begin{table}")
                .doesNotContain("table*");
    }

    @Test
    void aTableThatIsSplitKeepsEveryFigureAndOneLabel() {
        String latex = table("Gains", 2, 15, 70, List.of("a", "b")).latex();
        assertThat(latex).containsOnlyOnce("\\label").contains("(continued)");
        for (int row = 0; row < 70; row++) {
            for (int column = 2; column < 15; column += 2) {
                assertThat(latex).containsOnlyOnce(" " + row + "." + (100 + column) + " ");
            }
        }
    }

    @Test
    void aPanelLeavesOutTheRowsThatAreEmptyInIt() {
        List<String> header = IntStream.range(0, 31).mapToObj(i -> "column" + i).toList();
        List<List<String>> rows = Stream.of("full", "sparse")
                .map(name -> IntStream.range(0, 31)
                        .mapToObj(i -> i == 0 ? name : name.equals("full") ? "1.00" : i == 30 ? "2.00" : "")
                        .toList())
                .toList();
        String latex = Table.plain(1, header, rows).latex();
        assertThat(latex.split("full")).hasSizeGreaterThan(3);
        assertThat(latex).containsOnlyOnce("sparse").containsOnlyOnce("2.00");
    }

    @Test
    void spareColumnsGoOnlyWhereThatKeepsTheTableWhole() {
        List<String> names = IntStream.range(0, 30).mapToObj(i -> "c" + i + "x").toList();
        List<String> spare = List.of("c2x", "c4x", "c6x");
        assertThat(table("", 1, 4, 2, names).sparing(spare).latex()).contains("c2x", "c4x");
        assertThat(table("", 1, 9, 2, names).sparing(spare).latex())
                .containsOnlyOnce("toprule")
                .contains("c4x")
                .doesNotContain("c2x");
        assertThat(table("", 1, 20, 2, names).sparing(spare).latex()).contains("c2x", "c4x", "c6x");
    }

    @Test
    void tablesOfAnySizeAndScriptFitThePageOfAnArticle(@TempDir Path directory) throws Exception {
        String all = String.join(" ", NAMES);
        String tables = Stream.of(
                        table(all, 1, 1, 8, NAMES),
                        table(all, 6, 5, 12, NAMES),
                        table(NAMES.get(1), 2, 16, 12, NAMES),
                        table("Long", 3, 5, 120, List.of("foreman_cif", "slice:10%:burst=3", "qp28")),
                        table(all, 1, 1, 60, List.of("a")),
                        table("Empty", 1, 3, 0, NAMES))
                .map(table -> table.latex() + "\\clearpage\n")
                .collect(Collectors.joining());
        for (String columns : List.of("onecolumn", "twocolumn")) {
            Path source = Files.writeString(
                    directory.resolve(columns + ".tex"),
                    "\\documentclass[" + columns + "]{article}\\usepackage{booktabs}\\begin{document}\n" + tables
                            + "\\end{document}\n");
            Oracle.run("pdflatex", "-interaction=batchmode", "-draftmode", "-output-directory", directory, source);
            assertThat(Files.readAllLines(directory.resolve(columns + ".log"), StandardCharsets.ISO_8859_1))
                    .filteredOn(line -> line.matches("(!|Overfull|Missing character|.*Float too large).*"))
                    .isEmpty();
        }
    }
}
