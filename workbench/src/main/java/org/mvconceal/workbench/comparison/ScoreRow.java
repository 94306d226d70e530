package org.mvconceal.workbench.comparison;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.results.ResultFiles;
import org.mvconceal.workbench.results.Results;

/**
 * The scores of one view in one trial: a row of results.csv. Later releases may add columns, so they are read by name.
 * A name that is no column throws {@link InputException}.
 */
public final class ScoreRow {
    private final List<String> columns;
    private final List<String> cells;

    private ScoreRow(List<String> columns, List<String> cells) {
        this.columns = columns;
        this.cells = cells;
    }

    static List<ScoreRow> of(Results results) {
        List<String> columns = ResultFiles.trialColumns(results.added());
        return results.all().stream()
                .flatMap(result -> ResultFiles.trialRows(result, results.added(), UnaryOperator.identity()).stream())
                .map(cells -> new ScoreRow(columns, cells))
                .toList();
    }

    /** The names of the columns, in the order of results.csv. */
    public List<String> columns() {
        return columns;
    }

    /** A cell, such as {@code method} or {@code error}; empty where the column does not apply. */
    public String text(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new InputException(Spelling.unknown("column", column, columns));
        }
        return cells.get(index);
    }

    /** A cell that holds a number, such as {@code psnr_y} or {@code seed}; NaN where it is empty. */
    public double number(String column) {
        String cell = text(column);
        try {
            return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        } catch (NumberFormatException e) {
            throw new InputException(
                    "the column " + column + " holds " + Spelling.quote(cell) + "; read it as text", e);
        }
    }

    @Override
    public String toString() {
        return columns.stream().map(column -> column + "=" + text(column)).collect(Collectors.joining(", "));
    }
}
