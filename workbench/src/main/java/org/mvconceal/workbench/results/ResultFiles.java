package org.mvconceal.workbench.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.OutputFile;

/** Writes results.csv and frames.csv. Later releases may add columns, so read them by name. */
public final class ResultFiles {
    static final String PAIRING_KEY = "pairing_key";

    private static final int EXTRA_DECIMALS = 2;
    /** These stand before the columns of text, as they were released. All others follow those. */
    private static final Set<Metric> LEADING = EnumSet.range(Metric.PSNR_Y, Metric.STREAM_KBPS);

    private static final List<String> PICTURE_PLACE = List.of("frame", "layer", "type");
    private static final List<String> CONTEXT =
            List.of("loss_model", "uses_lost_information", "reference", "sequence", "encoding");

    private static final List<String> TAIL = List.of(
            "loss_views", "loss_frames", "error", "alignment", "loss_seed", "build", "tools", "no_residual_mbs");

    private ResultFiles() {}

    private static List<Measure> frameMeasures(List<AddedMetric> added) {
        return Measure.all(added).stream()
                .filter(measure -> measure instanceof Metric metric
                        ? !metric.describesTrial() && metric != Metric.PICTURES && metric != Metric.PSNR_Y_POOLED
                        : measure.isPerPicture())
                .toList();
    }

    /** Whether either file has a column of this name, whatever metrics are added. */
    public static boolean hasColumn(String name) {
        return trialColumns(List.of()).contains(name) || PICTURE_PLACE.contains(name);
    }

    /** A row per trial and view; a trial that failed has one row, which says why. */
    public static void writeTrials(Results results, Path path) throws IOException {
        try (OutputFile file = OutputFile.create(path)) {
            CSVPrinter printer = new CSVPrinter(file.writer(), Csv.FORMAT);
            printer.printRecord(trialColumns(results.added()));
            for (TrialResult result : results.all()) {
                printer.printRecords(trialRows(result, results.added(), Csv::text));
            }
            file.commit();
        }
    }

    /** The header of results.csv. */
    public static List<String> trialColumns(List<AddedMetric> added) {
        return withPairingKey(header(List.of(), Measure.all(added), TAIL), added, PAIRING_KEY);
    }

    /** The key follows the columns that were there before it, and those of added metrics stay last. */
    private static List<String> withPairingKey(List<String> cells, List<AddedMetric> added, String key) {
        List<String> all = new ArrayList<>(cells);
        all.add(all.size() - added.size(), key);
        return List.copyOf(all);
    }

    /** A trial's rows of results.csv; {@code escape} is applied to the cells that hold a user's text. */
    public static List<List<String>> trialRows(
            TrialResult result, List<AddedMetric> added, UnaryOperator<String> escape) {
        if (result.isQuoted()) {
            List<String> columns = trialColumns(added);
            return result.quoted().stream()
                    .map(row -> columns.stream()
                            .map(row::text)
                            .map(cell -> cell.matches("-[\\d.]+") ? cell : escape.apply(Csv.plain(cell)))
                            .toList())
                    .toList();
        }
        return scoredRows(result, Measure.all(added), escape).stream()
                .map(row -> withPairingKey(row, added, result.trial().pairingKey()))
                .toList();
    }

    private static List<List<String>> scoredRows(
            TrialResult result, List<Measure> measures, UnaryOperator<String> escape) {
        Trial trial = result.trial();
        if (result.failure() != null) {
            return List.of(row(trial, List.of(""), measures, new Tally(), tail(result, "", escape), escape));
        }
        List<List<String>> rows = new ArrayList<>();
        for (int view : result.views()) {
            Tally tally = result.tally(part -> part.view() == view);
            List<String> tail = tail(result, Numbers.fixed(tally.get(Tally.Sum.WITHOUT_RESIDUAL), 0), escape);
            rows.add(row(trial, List.of(view), measures, tally, tail, escape));
        }
        return rows;
    }

    private static List<String> tail(TrialResult result, String withoutResidual, UnaryOperator<String> escape) {
        Condition condition = result.trial().condition();
        StoredTrial stored = result.stored();
        return List.of(
                condition.views(),
                condition.frames(),
                escape.apply(Objects.requireNonNullElse(result.failure(), "")),
                stored == null ? "" : condition.stream().aligned().column(),
                stored == null || !condition.random()
                        ? ""
                        : Integer.toString(stored.description().loss().seed()),
                stored == null ? "" : stored.description().build().label(),
                stored == null
                        ? ""
                        : escape.apply(String.join("; ", stored.description().tools())),
                withoutResidual);
    }

    /** The trials that have scores in a results.csv; none if there is no such file. */
    public static Set<TrialName> scoredIn(Path path) {
        Set<TrialName> names = new HashSet<>();
        if (Files.isRegularFile(path)) {
            Csv.read(
                    path,
                    row -> {
                        if (row.get("error").isEmpty()) {
                            names.add(TrialName.of(row));
                        }
                    },
                    cause -> new InputException(
                            path + " cannot be read, and may hold scores that these results lack; move it away",
                            cause));
        }
        return names;
    }

    /** A row per trial and picture. */
    public static void writeFrames(Results results, Path path) throws IOException {
        try (OutputFile file = OutputFile.create(path)) {
            Writer out = file.writer();
            CSVPrinter printer = new CSVPrinter(out, Csv.FORMAT);
            List<Measure> measures = frameMeasures(results.added());
            printer.printRecord(header(PICTURE_PLACE, measures, List.of()));
            for (TrialResult result : results.all()) {
                result.forEachPicture(score -> printFrame(printer, result.trial(), measures, score));
            }
            file.commit();
        }
    }

    private static void printFrame(CSVPrinter printer, Trial trial, List<Measure> measures, FrameScore score) {
        try {
            printer.printRecord(row(
                    trial,
                    List.of(score.view(), score.frame(), score.layer(), score.type()),
                    measures,
                    score.tally(),
                    List.of(),
                    Csv::text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> header(List<String> place, List<Measure> measures, List<String> tail) {
        return Stream.of(
                        List.of("loss", "method", "seed", "view"),
                        place,
                        some(measures, true).map(Measure::column).toList(),
                        CONTEXT,
                        tail,
                        some(measures, false).map(Measure::column).toList())
                .flatMap(List::stream)
                .toList();
    }

    private static Stream<Measure> some(List<Measure> measures, boolean leading) {
        return measures.stream()
                .filter(measure -> (measure instanceof Metric metric && LEADING.contains(metric)) == leading);
    }

    /** Empty cells where there is no picture, as in a view that a decoder lacks. */
    private static List<String> values(Stream<Measure> measures, Trial trial, Tally tally) {
        return measures.map(
                        measure -> tally.get(Tally.Sum.PICTURES) == 0 ? "" : cell(measure, measure.of(trial, tally)))
                .toList();
    }

    /** A value as both files show it. */
    public static String cell(Measure metric, double value) {
        return Numbers.fixed(value, metric.decimals() == 0 ? 0 : metric.decimals() + EXTRA_DECIMALS);
    }

    private static List<String> row(
            Trial trial,
            List<?> place,
            List<Measure> measures,
            Tally tally,
            List<String> tail,
            UnaryOperator<String> escape) {
        StreamDescription stream = trial.condition().stream();
        List<Object> row = new ArrayList<>(List.of(
                escape.apply(trial.condition().loss()),
                escape.apply(trial.method().spec()),
                trial.seed()));
        row.addAll(place);
        row.addAll(values(some(measures, true), trial, tally));
        row.addAll(List.of(
                trial.condition().model(),
                trial.method().usesLostInformation(),
                stream.reference().column(),
                escape.apply(stream.sequence()),
                escape.apply(stream.encoding())));
        row.addAll(tail);
        row.addAll(values(some(measures, false), trial, tally));
        return row.stream().map(String::valueOf).toList();
    }
}
