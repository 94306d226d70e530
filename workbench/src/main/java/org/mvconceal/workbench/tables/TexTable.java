package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.MethodDescription;

/**
 * Writes a table as LaTeX floats that each fit a page of article. They are no longtable, which two columns rule out.
 * All lengths are in points.
 */
final class TexTable {
    /** Article's 550, less a margin. */
    private static final double TEXT_HEIGHT = 535;
    /** Of article's two columns, which are narrower than IEEE's. */
    private static final double COLUMN_WIDTH = 227;

    private static final double LINE = 10;
    private static final double CAPTION_LINE = 15;
    /** How much wider a caption's type may be than the table's. */
    private static final double CAPTION_SCALE = 1.5;

    private static final double RULES = 22;
    private static final double GROUP_SPACE = 6;
    private static final double NARROWEST_NOTE = 200;
    private static final double LONGEST_NOTE = 2400;

    /** Some of the table's columns, and the rows that are shown with them. */
    private record Panel(List<TexColumn> columns, List<Integer> rows) {}

    /** A panel's lines from {@code from} to before {@code to}. */
    private record Part(Panel panel, int from, int to) {}

    private final Table table;
    private final int labelColumns;
    private final TexPanels layout;
    private final TexText caption;
    private final TexText note;
    private final double room;

    TexTable(Table table) {
        this.table = table;
        labelColumns = table.labelColumns();
        PaperForm form = table.paper();
        List<TexColumn> labels = IntStream.range(0, labelColumns)
                .mapToObj(i -> TexColumn.ofLabels(text(form.header().get(i)), cells(i, cell -> text(cell.text()))))
                .toList();
        List<TexColumn> figures = IntStream.range(labelColumns, form.header().size())
                .mapToObj(i -> TexColumn.ofFigures(
                        daggered(form.groups().get(i)), text(form.header().get(i)), cells(i, TexText::ofFigure)))
                .toList();
        layout = TexPanels.fit(
                labels,
                figures,
                form.spare().stream().map(i -> figures.get(i - labelColumns)).toList());
        room = layout.fits(COLUMN_WIDTH) ? COLUMN_WIDTH : TexPanels.TEXT_WIDTH;
        caption = TexFloats.caption(table.title());
        boolean marked = Stream.concat(
                        Stream.concat(form.groups().stream(), form.header().stream()),
                        table.rows().stream().flatMap(List::stream).map(Table.Cell::text))
                .anyMatch(text -> text.contains(MethodDescription.MARK));
        note = text(form.note() + (marked ? " † This method uses lost information." : ""))
                .within(LONGEST_NOTE);
    }

    private static TexText text(String text) {
        return TexText.of(daggered(text));
    }

    private static String daggered(String text) {
        return text.replace(MethodDescription.MARK, "†");
    }

    private List<TexText> cells(int column, Function<Table.Cell, TexText> form) {
        return table.rows().stream().map(row -> form.apply(row.get(column))).toList();
    }

    String code() {
        double available = TEXT_HEIGHT
                - CAPTION_LINE * (2 + Math.floor(CAPTION_SCALE * (caption.width() + 100) / (0.8 * room)))
                - LINE * (2 + Math.floor(note.width() / (0.8 * NARROWEST_NOTE)));
        List<List<Part>> floats = new ArrayList<>();
        double free = 0;
        for (List<TexColumn> columns : layout.panels()) {
            Panel panel = new Panel(columns, rowsWith(columns));
            int from = 0;
            do {
                int to = endOfPart(panel, from, available);
                double height = height(panel, from, to);
                if (height > free) {
                    floats.add(new ArrayList<>());
                    free = available;
                }
                floats.get(floats.size() - 1).add(new Part(panel, from, to));
                free -= height;
                from = to;
            } while (from < panel.rows.size());
        }
        return "% Needs \\usepackage{booktabs}.\n"
                + TexFloats.joined(IntStream.range(0, floats.size())
                        .mapToObj(i -> floating(floats.get(i), i == 0))
                        .toList());
    }

    /** Where a table is split, a panel leaves out the rows in which it has no figure, unless that is all of them. */
    private List<Integer> rowsWith(List<TexColumn> columns) {
        List<Integer> all = IntStream.range(0, table.rows().size()).boxed().toList();
        if (layout.panels().size() == 1) {
            return all;
        }
        String dash = TexText.ofFigure(Table.Cell.of("")).code();
        List<Integer> filled = all.stream()
                .filter(row -> columns.stream()
                        .anyMatch(
                                column -> !column.labels() && !column.code(row).equals(dash)))
                .toList();
        return filled.isEmpty() ? all : filled;
    }

    /** As many lines as fit; it ends with a group of rows if that leaves it half full. */
    private int endOfPart(Panel panel, int from, double available) {
        int lines = panel.rows.size();
        int to = Math.min(lines, from + 1);
        double height = height(panel, from, to);
        while (to < lines && height + lineHeight(panel, to) <= available) {
            height += lineHeight(panel, to++);
        }
        for (int end = to; to < lines && 2 * (end - from) > to - from; end--) {
            if (startsGroup(panel, end)) {
                return end;
            }
        }
        return to;
    }

    private double height(Panel panel, int from, int to) {
        return RULES
                + new TexHeader(panel.columns, layout.gap(room)).height(LINE)
                + IntStream.range(from, to)
                        .mapToDouble(line -> lineHeight(panel, line))
                        .sum();
    }

    private double lineHeight(Panel panel, int line) {
        return LINE
                        * panel.columns.stream()
                                .mapToInt(column -> column.lines(panel.rows.get(line)))
                                .max()
                                .orElseThrow()
                + (startsGroup(panel, line) ? GROUP_SPACE : 0);
    }

    private boolean startsSummary(Panel panel, int line) {
        int first = table.rows().size() - table.paper().summaryRows();
        return panel.rows.get(line) >= first && (line == 0 || panel.rows.get(line - 1) < first);
    }

    /** Whether the line's first label is new, and it or the last one stands for several lines. */
    private boolean startsGroup(Panel panel, int line) {
        return startsSummary(panel, line)
                || repeated(panel, line) == 0 && (repeated(panel, line - 1) > 0 || repeated(panel, line + 1) > 0);
    }

    /** How many of the line's labels, from the left and but for the last, are those of the line above. */
    private int repeated(Panel panel, int line) {
        if (line <= 0 || line >= panel.rows.size() || startsSummary(panel, line)) {
            return 0;
        }
        List<Table.Cell> row = table.rows().get(panel.rows.get(line));
        List<Table.Cell> above = table.rows().get(panel.rows.get(line - 1));
        int same = 0;
        while (same < labelColumns - 1 && row.get(same).equals(above.get(same))) {
            same++;
        }
        return same;
    }

    private String tabular(Panel panel, int from, int to) {
        StringBuilder out = new StringBuilder("  \\begin{tabular}{@{}");
        panel.columns.forEach(column -> out.append(column.alignment()));
        out.append("@{}}\n    \\toprule\n")
                .append(new TexHeader(panel.columns, layout.gap(room)).code())
                .append("    \\midrule\n");
        for (int line = from; line < to; line++) {
            if (line > from && startsGroup(panel, line)) {
                out.append(startsSummary(panel, line) ? "    \\midrule\n" : "    \\addlinespace[3pt]\n");
            }
            int row = panel.rows.get(line);
            int blank = line == from ? 0 : repeated(panel, line);
            out.append(TexHeader.row(IntStream.range(0, panel.columns.size())
                    .mapToObj(column ->
                            column < blank ? "" : panel.columns.get(column).code(row))));
        }
        return out + "    \\bottomrule\n  \\end{tabular}\\par\n";
    }

    private String floating(List<Part> parts, boolean first) {
        double noteWidth = parts.stream()
                .mapToDouble(part -> TexPanels.width(part.panel.columns, layout.gap(room)))
                .reduce(NARROWEST_NOTE, Math::max);
        String environment = room == COLUMN_WIDTH ? "table" : "table*";
        String head = first
                ? "\\caption{" + caption.paragraph() + "}"
                        + TexFloats.label("tab", table.paper().name())
                : "\\addtocounter{table}{-1}\\caption[]{" + caption.paragraph() + " (continued)}";
        return String.format(
                Locale.ROOT,
                """
                \\begin{%s}
                  \\centering
                  %s
                  \\smallskip\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{%.1fpt}
                %s  \\smallskip\\parbox{%.0fpt}{\\raggedright %s}
                \\end{%s}
                """,
                environment,
                head,
                layout.gap(room) / 2,
                parts.stream()
                        .map(part -> tabular(part.panel, part.from, part.to))
                        .collect(Collectors.joining("  \\medskip\n")),
                Math.floor(noteWidth),
                note.paragraph(),
                environment);
    }
}
