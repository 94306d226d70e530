package org.mvconceal.workbench.tables;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.results.AddedMetric;
import org.mvconceal.workbench.results.Measure;

/**
 * What a table's column shows.
 *
 * @param metric the metric, or null for the one that leads
 * @param gain whether it is the paired difference from the baseline
 */
public record Score(@Nullable Measure metric, boolean gain) {
    public static final Score LEAD = new Score(null, false);
    public static final Score GAIN = new Score(null, true);

    public static Score of(Measure metric) {
        return new Score(metric, false);
    }

    /** Reads {@code lead}, {@code gain}, a column of results.csv, or {@code gain:COLUMN}. */
    public static Score parse(String text, List<AddedMetric> added, Function<String, InputException> error) {
        String name = Spelling.fold(text).replace('-', '_');
        if (name.equals("lead") || name.equals("gain")) {
            return name.equals("lead") ? LEAD : GAIN;
        }
        String column = name.replaceFirst("^gain:", "");
        Optional<Measure> measure = Measure.named(column, added);
        if (measure.isEmpty()) {
            throw error.apply(Spelling.unknown(
                    "score",
                    column,
                    Stream.concat(
                                    Stream.of("lead", "gain"),
                                    Measure.all(added).stream().map(Measure::column))
                            .toList()));
        }
        return new Score(measure.get(), !column.equals(name));
    }

    Measure metricOr(Measure lead) {
        return metric == null ? lead : metric;
    }

    String title(Measure lead) {
        return !gain
                ? metricOr(lead).title()
                : metric == null && lead.title().endsWith("(dB)")
                        ? "Gain (dB)"
                        : "Gain in " + metricOr(lead).title();
    }
}
