package org.mvconceal.workbench.comparison;

import java.util.List;

/** What a {@link Comparison} found. */
public final class ComparisonResult {
    private final List<ScoreRow> rows;
    private final List<String> warnings;

    ComparisonResult(List<ScoreRow> rows, List<String> warnings) {
        this.rows = rows;
        this.warnings = warnings;
    }

    /** The rows of results.csv: by loss, then seed, method and view. A trial that failed has one row, with no view. */
    public List<ScoreRow> rows() {
        return rows;
    }

    /** What {@code compare} would warn of, a line each. Show them: they say where the scores may mislead. */
    public List<String> warnings() {
        return warnings;
    }
}
