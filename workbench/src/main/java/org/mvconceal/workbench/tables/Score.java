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
 */
public record Score(@Nullable Measure metric, Statistic statistic) {
    public static final Score LEAD = new Score(null, Statistic.MEAN);
    static final Score GAIN = new Score(null, Statistic.GAIN);
    static final Score CLIP_GAIN = new Score(null, Statistic.CLIP_GAIN);
    static final Score WINS = new Score(null, Statistic.WINS);

    /** What is made of the trials' values. */
    enum Statistic {
        MEAN("lead"),
        /** The paired difference from the baseline, with its interval over seeds. */
        GAIN("gain"),
        /** The same difference, with its interval over sequences. */
        CLIP_GAIN("clip-gain"),
        /** How many sequences are above the baseline, and how many below. */
        WINS("wins");

        private final String key;

        Statistic(String key) {
            this.key = key;
        }
    }

    static Score of(Measure metric) {
        return new Score(metric, Statistic.MEAN);
    }

    /** Reads {@code lead}, a column of results.csv, or a comparison such as {@code gain} or {@code gain:COLUMN}. */
    public static Score parse(String text, List<AddedMetric> added, Function<String, InputException> error) {
        String name = Spelling.fold(text);
        Statistic statistic = Stream.of(Statistic.values())
                .filter(each -> name.equals(each.key) || name.startsWith(each.key + ":"))
                .findFirst()
                .orElse(Statistic.MEAN);
        if (name.equals(statistic.key)) {
            return new Score(null, statistic);
        }
        String column =
                (statistic == Statistic.MEAN ? name : name.substring(statistic.key.length() + 1)).replace('-', '_');
        Optional<Measure> measure = Measure.named(column, added);
        if (measure.isEmpty()) {
            throw error.apply(Spelling.unknown(
                    "score",
                    column,
                    Stream.concat(
                                    Stream.of(Statistic.values()).map(each -> each.key),
                                    Measure.all(added).stream().map(Measure::column))
                            .toList()));
        }
        if (statistic == Statistic.WINS && measure.get().better() == Measure.Better.NEITHER) {
            throw error.apply(column + " has no wins, since neither more nor less of it is known to be better");
        }
        return new Score(measure.get(), statistic);
    }

    boolean needsBaseline() {
        return statistic != Statistic.MEAN;
    }

    Measure metricOr(Measure lead) {
        return metric == null ? lead : metric;
    }

    /** Its heading, from the title or the short title of its metric. */
    String title(Measure lead, Function<Measure, String> naming) {
        String title = naming.apply(metricOr(lead));
        return switch (statistic) {
            case MEAN -> title;
            case GAIN, CLIP_GAIN -> metric == null && title.endsWith("(dB)") ? "Gain (dB)" : "Gain in " + title;
            case WINS -> metric == null ? "Won–lost" : "Won–lost in " + title;
        };
    }
}
