package org.mvconceal.workbench.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
    private static final int EXTRA_DECIMALS = 2;
    private static final List<Metric> TRIAL_METRICS = List.of(Metric.values());
    private static final List<Metric> FRAME_METRICS = TRIAL_METRICS.stream()
            .filter(metric -> !metric.describesTrial() && metric != Metric.PICTURES && metric != Metric.PSNR_Y_POOLED)
            .toList();
    private static final List<String> CONTEXT =
            List.of("loss_model", "uses_lost_information", "reference", "sequence", "encoding");

    private ResultFiles() {}

    /** A row per trial and view; a trial that failed has one row, which says why. */
    public static void writeTrials(Results results, Path path) throws IOException {
        try (OutputFile file = OutputFile.create(path)) {
            CSVPrinter printer = new CSVPrinter(file.writer(), Csv.FORMAT);
            printer.printRecord(trialColumns());
            for (TrialResult result : results.all()) {
                printer.printRecords(trialRows(result, Csv::text));
            }
            file.commit();
        }
    }

    /** The header of results.csv. */
    public static List<String> trialColumns() {
        return header(
                List.of(),
                TRIAL_METRICS,
                List.of("loss_views", "loss_frames", "error", "alignment", "loss_seed", "build"));
    }

    /** A trial's rows of results.csv; {@code escape} is applied to the cells that hold a user's text. */
    public static List<List<String>> trialRows(TrialResult result, UnaryOperator<String> escape) {
        Trial trial = result.trial();
        List<String> tail = tail(result, escape);
        if (result.failure() != null) {
            return List.of(row(trial, List.of(""), Collections.nCopies(TRIAL_METRICS.size(), ""), tail, escape));
        }
        List<List<String>> rows = new ArrayList<>();
        for (int view : result.views()) {
            Tally tally = result.tally(part -> part.view() == view);
            rows.add(row(trial, List.of(view), values(TRIAL_METRICS, trial, tally), tail, escape));
        }
        return rows;
    }

    private static List<String> tail(TrialResult result, UnaryOperator<String> escape) {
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
                stored == null ? "" : stored.description().build().label());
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
            printer.printRecord(header(List.of("frame", "layer", "type"), FRAME_METRICS, List.of()));
            for (TrialResult result : results.all()) {
                result.forEachPicture(score -> printFrame(printer, result.trial(), score));
            }
            file.commit();
        }
    }

    private static void printFrame(CSVPrinter printer, Trial trial, FrameScore score) {
        try {
            printer.printRecord(row(
                    trial,
                    List.of(score.view(), score.frame(), score.layer(), score.type()),
                    values(FRAME_METRICS, trial, score.tally()),
                    List.of(),
                    Csv::text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> header(List<String> place, List<Metric> metrics, List<String> tail) {
        return Stream.of(
                        List.of("loss", "method", "seed", "view"),
                        place,
                        metrics.stream().map(Metric::column).toList(),
                        CONTEXT,
                        tail)
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> values(List<Metric> metrics, Trial trial, Tally tally) {
        return metrics.stream()
                .map(metric -> cell(metric, metric.of(trial, tally)))
                .toList();
    }

    /** A value as both files show it. */
    public static String cell(Metric metric, double value) {
        return Numbers.fixed(value, metric.decimals() == 0 ? 0 : metric.decimals() + EXTRA_DECIMALS);
    }

    private static List<String> row(
            Trial trial, List<?> place, List<String> values, List<String> tail, UnaryOperator<String> escape) {
        StreamDescription stream = trial.condition().stream();
        List<Object> row = new ArrayList<>(List.of(
                escape.apply(trial.condition().loss()),
                escape.apply(trial.method().spec()),
                trial.seed()));
        row.addAll(place);
        row.addAll(values);
        row.addAll(List.of(
                trial.condition().model(),
                trial.method().usesLostInformation(),
                stream.reference().column(),
                escape.apply(stream.sequence()),
                escape.apply(stream.encoding())));
        row.addAll(tail);
        return row.stream().map(String::valueOf).toList();
    }
}
