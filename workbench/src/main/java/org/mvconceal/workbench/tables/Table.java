package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table ready to print.
 *
 * @param note what a reader must know about the figures; may be empty
 * @param labelColumns how many columns on the left hold words and not numbers
 */
public record Table(
        String title, String note, int labelColumns, List<String> header, List<List<Cell>> rows, PaperForm paper) {
    /** A cell; {@code best} marks the best of its kind. */
    public record Cell(String text, boolean best) {
        public static Cell of(String text) {
            return new Cell(text.isEmpty() ? "-" : text, false);
        }
    }

    /** A table without title, note or marks. */
    public static Table plain(int labelColumns, List<String> header, List<List<String>> rows) {
        return new Table(
                "",
                "",
                labelColumns,
                header,
                rows.stream().map(row -> row.stream().map(Cell::of).toList()).toList(),
                PaperForm.plain("", header, "", 0));
    }

    /** Aligned columns, for a terminal. */
    public String text() {
        StringBuilder out = new StringBuilder(title.isEmpty() ? "" : oneLine(title) + "\n");
        for (List<String> line : aligned(cell -> oneLine(cell.text()))) {
            out.append(String.join("  ", line).stripTrailing()).append('\n');
        }
        return out + (note.isEmpty() ? "" : note + "\n");
    }

    /** The table and its note; the title is left to the page that it is pasted into. */
    public String markdown() {
        List<List<String>> lines = new ArrayList<>(
                aligned(cell -> cell.best() ? "**" + markdown(cell.text()) + "**" : markdown(cell.text())));
        lines.add(
                1,
                IntStream.range(0, header.size())
                        .mapToObj(i ->
                                "-".repeat(Math.max(2, lines.get(0).get(i).length() - 1))
                                        + (i < labelColumns ? "-" : ":"))
                        .toList());
        StringBuilder out = new StringBuilder();
        lines.forEach(line -> out.append("| ").append(String.join(" | ", line)).append(" |\n"));
        return out + (note.isEmpty() ? "" : "\n" + markdown(note) + "\n");
    }

    /** One or more floats that need only booktabs, and fit the page of LaTeX's article. */
    public String latex() {
        return new TexTable(this).code();
    }

    /** The same table, which in a paper may do without the columns of these headings, the least needed first. */
    Table sparing(List<String> headings) {
        List<Integer> spare =
                headings.stream().map(header::indexOf).filter(i -> i >= 0).toList();
        return new Table(
                title,
                note,
                labelColumns,
                header,
                rows,
                new PaperForm(paper.name(), paper.groups(), paper.header(), paper.note(), spare, paper.summaryRows()));
    }

    private List<List<String>> aligned(Function<Cell, String> form) {
        List<List<String>> lines = Stream.concat(
                        Stream.of(header.stream()
                                .map(text -> new Cell(text, false))
                                .toList()),
                        rows.stream())
                .map(row -> row.stream().map(form).toList())
                .toList();
        int[] widths = IntStream.range(0, header.size())
                .map(i -> lines.stream()
                        .mapToInt(line -> line.get(i).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(i -> pad(line.get(i), widths[i], i < labelColumns))
                        .toList())
                .toList();
    }

    private static String pad(String text, int width, boolean left) {
        String space = " ".repeat(width - text.length());
        return left ? text + space : space + text;
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    private static String markdown(String text) {
        return oneLine(text).replaceAll("[\\\\`*<>\\[\\]|&$~]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
    }
}
