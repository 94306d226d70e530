package org.mvconceal.workbench.tables;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A column of a LaTeX table. Its heading and labels are broken into lines here, so that their size is known.
 *
 * @param group the heading above its own, which neighbours may share; or empty
 * @param labels whether it holds words, which are set to the left and may be broken
 * @param limit the most points that a line of it may take
 */
record TexColumn(String group, TexText heading, List<TexText> cells, boolean labels, double limit) {
    static final int MOST_LINES = 6;
    private static final int USUAL_HEADING_LINES = 3;
    /** A word in a heading widens a column of figures to at most this many points. */
    private static final double WIDEST_HEADING = 72;

    static TexColumn ofLabels(TexText heading, List<TexText> cells) {
        return new TexColumn("", heading, cells, true, Math.max(heading.width(), widest(cells)));
    }

    /** As narrow as its figures and the words of its heading allow. */
    static TexColumn ofFigures(String group, TexText heading, List<TexText> cells) {
        double limit = Math.max(widest(cells), Math.min(heading.widestWord(), WIDEST_HEADING));
        while (limit < WIDEST_HEADING && heading.lines(limit, MOST_LINES).size() > USUAL_HEADING_LINES) {
            limit++;
        }
        TexColumn column = new TexColumn(group, heading, cells, false, limit).trimmed();
        return column.within(Math.max(column.limit, TexText.of(group).widestGlyph()));
    }

    private static double widest(List<TexText> texts) {
        return texts.stream().mapToDouble(TexText::width).max().orElse(0);
    }

    TexColumn within(double points) {
        return new TexColumn(group, heading, cells, labels, points);
    }

    /** With the limit drawn in to its widest line. */
    TexColumn trimmed() {
        return within(widest(Stream.concat(Stream.of(heading), cells.stream())
                .flatMap(text -> lines(text).stream())
                .toList()));
    }

    /** The least limit that breaks none of the pieces that are measured. */
    double leastLimit(ToDoubleFunction<TexText> widestPiece) {
        return Stream.concat(Stream.of(heading), cells.stream())
                .mapToDouble(widestPiece)
                .max()
                .orElseThrow();
    }

    int headingLines() {
        return lines(heading).size();
    }

    int lines(int row) {
        return lines(cells.get(row)).size();
    }

    String headingCode() {
        return stacked(lines(heading), 'b', alignment());
    }

    String code(int row) {
        return stacked(lines(cells.get(row)), 't', alignment());
    }

    char alignment() {
        return labels ? 'l' : 'r';
    }

    private List<TexText> lines(TexText text) {
        return text.lines(limit, MOST_LINES);
    }

    static String stacked(List<TexText> lines, char anchor, char alignment) {
        return lines.size() == 1
                ? lines.get(0).code()
                : lines.stream()
                        .map(TexText::code)
                        .collect(Collectors.joining(
                                "\\\\", "\\begin{tabular}[" + anchor + "]{@{}" + alignment + "@{}}", "\\end{tabular}"));
    }
}
