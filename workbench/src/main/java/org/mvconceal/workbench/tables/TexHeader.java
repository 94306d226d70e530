package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The headings of a panel: each column's own, and above those, the ones that groups of columns share. */
final class TexHeader {
    /** In points. */
    private static final double GROUP_RULE = 6;

    /** Neighbouring columns of one group, from {@code first} on, with its heading broken to their width. */
    private record Span(int first, int count, boolean titled, List<TexText> lines) {}

    private final List<TexColumn> panel;
    private final List<Span> spans = new ArrayList<>();

    TexHeader(List<TexColumn> panel, double gap) {
        this.panel = panel;
        int first = 0;
        for (int end = 1; end <= panel.size(); end++) {
            String group = panel.get(first).group();
            if (end == panel.size() || !panel.get(end).group().equals(group)) {
                double width = TexPanels.width(panel.subList(first, end), gap);
                spans.add(new Span(
                        first, end - first, !group.isEmpty(), TexText.of(group).lines(width, TexColumn.MOST_LINES)));
                first = end;
            }
        }
    }

    static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "    ", " \\\\\n"));
    }

    private boolean hasGroups() {
        return spans.stream().anyMatch(Span::titled);
    }

    /** In points, with lines of that height. */
    double height(double line) {
        int groupLines =
                spans.stream().mapToInt(span -> span.lines.size()).max().orElseThrow();
        return line * panel.stream().mapToInt(TexColumn::headingLines).max().orElseThrow()
                + (hasGroups() ? line * groupLines + GROUP_RULE : 0);
    }

    String code() {
        String own = row(panel.stream().map(TexColumn::headingCode));
        if (!hasGroups()) {
            return own;
        }
        String rules = spans.stream()
                .filter(Span::titled)
                .map(span -> "\\cmidrule(" + (isLast(span) ? "l" : "lr") + "){" + (span.first + 1) + "-"
                        + (span.first + span.count) + "}")
                .collect(Collectors.joining("", "    ", "\n"));
        return row(spans.stream().map(this::cell)) + rules + own;
    }

    private String cell(Span span) {
        return "\\multicolumn{" + span.count + "}{" + (span.first == 0 ? "@{}" : "") + "c" + (isLast(span) ? "@{}" : "")
                + "}{" + TexColumn.stacked(span.lines, 'b', 'c') + "}";
    }

    private boolean isLast(Span span) {
        return span.first + span.count == panel.size();
    }
}
