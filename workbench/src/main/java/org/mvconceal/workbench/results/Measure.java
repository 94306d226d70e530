package org.mvconceal.workbench.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;

/**
 * A numeric column of the results: a {@link Metric}, which all have, or an {@link AddedMetric}, which a run chooses.
 */
public sealed interface Measure permits Metric, AddedMetric {
    /** Which way is better. */
    enum Better {
        HIGHER,
        LOWER,
        /** It is no measure of quality, or its user has not said. */
        NEITHER;

        /** The value, turned so that more is better. */
        public double merit(double value) {
            return this == LOWER ? -value : value;
        }
    }

    String column();

    String title();

    /** For a narrow column. */
    default String shortTitle() {
        return title();
    }

    int decimals();

    Better better();

    /** The value over some pictures; NaN where it does not apply. */
    double of(Tally tally);

    /** The value over some pictures of a trial. */
    default double of(Trial trial, Tally tally) {
        return of(tally);
    }

    /** Whether single pictures have a value, and not only a whole view. */
    default boolean isPerPicture() {
        return true;
    }

    /** Such as {@code " dB"}, to follow a value in a sentence. */
    default String unit() {
        return title().endsWith("(dB)") ? " dB" : " in " + title();
    }

    /** The metrics, and then the added ones. */
    static List<Measure> all(List<AddedMetric> added) {
        return Stream.<Measure>concat(Stream.of(Metric.values()), added.stream())
                .toList();
    }

    /** The one whose column a user has typed. */
    static Optional<Measure> named(String text, List<AddedMetric> added) {
        String column = Spelling.fold(text).replace('-', '_');
        return all(added).stream()
                .filter(measure -> measure.column().equals(column))
                .findFirst();
    }

    /** The one to rank methods by. */
    static Measure forRanking(String text, List<AddedMetric> added) {
        Optional<Measure> named = named(text, added);
        if (named.isPresent() && named.get().better() != Better.NEITHER) {
            return named.get();
        }
        if (named.isPresent() && named.get() instanceof AddedMetric) {
            throw new InputException("to rank by " + text + ", give its spec :better=higher or :better=lower");
        }
        List<String> columns = all(added).stream()
                .filter(measure -> measure.better() != Better.NEITHER)
                .map(Measure::column)
                .toList();
        throw new InputException("cannot rank by " + Spelling.quote(text) + "; choose " + Spelling.alternatives(columns)
                + ", or add it as a metric");
    }
}
