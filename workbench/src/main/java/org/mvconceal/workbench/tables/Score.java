package org.mvconceal.workbench.tables;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.results.Metric;

/**
 * What a table's column shows.
 *
 * @param metric the metric, or null for the one that leads
 * @param gain whether it is the paired difference from the baseline
 */
public record Score(@Nullable Metric metric, boolean gain) {
    public static final Score LEAD = new Score(null, false);
    public static final Score GAIN = new Score(null, true);

    public static Score of(Metric metric) {
        return new Score(metric, false);
    }

    /** Reads {@code lead}, {@code gain}, a column of results.csv, or {@code gain:COLUMN}. */
    public static Score parse(String text, Function<String, InputException> error) {
        String name = Spelling.fold(text).replace('-', '_');
        if (name.equals("lead") || name.equals("gain")) {
            return name.equals("lead") ? LEAD : GAIN;
        }
        String column = name.replaceFirst("^gain:", "");
        List<String> columns = Stream.of(Metric.values()).map(Metric::column).toList();
        if (!columns.contains(column)) {
            throw error.apply(Spelling.unknown(
                    "score",
                    column,
                    Stream.concat(Stream.of("lead", "gain"), columns.stream()).toList()));
        }
        return new Score(Metric.valueOf(column.toUpperCase(Locale.ROOT)), !column.equals(name));
    }

    Metric metricOr(Metric lead) {
        return metric == null ? lead : metric;
    }

    String title(Metric lead) {
        return !gain ? metricOr(lead).title() : metric == null ? "Gain (dB)" : "Gain in " + metric.title();
    }
}
