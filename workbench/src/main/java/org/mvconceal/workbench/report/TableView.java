package org.mvconceal.workbench.report;

import java.util.List;
import java.util.stream.IntStream;
import org.mvconceal.workbench.tables.Table;

/** A table in the shape that the page's template walks. */
record TableView(String title, String note, List<StyledCell> header, List<Row> rows, String markdown, String latex) {
    /** A cell with its CSS classes. */
    record StyledCell(String text, String style) {}

    record Row(List<StyledCell> cells) {}

    static TableView of(Table table) {
        List<StyledCell> header =
                boxes(table, table.header().stream().map(Table.Cell::of).toList());
        List<Row> rows =
                table.rows().stream().map(row -> new Row(boxes(table, row))).toList();
        return new TableView(table.title(), table.note(), header, rows, table.markdown(), table.latex());
    }

    private static List<StyledCell> boxes(Table table, List<Table.Cell> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> new StyledCell(
                        cells.get(i).text(),
                        i < table.labelColumns() ? "label" : cells.get(i).best() ? "best" : ""))
                .toList();
    }
}
