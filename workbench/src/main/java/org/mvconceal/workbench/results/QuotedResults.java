package org.mvconceal.workbench.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVRecord;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.workbench.results.TrialResult.ViewScores;

/** The results.csv of another run, whose methods stand beside a study's own without running. */
public final class QuotedResults {
    /** What a stream and a loss determine, whatever the method. */
    private static final List<Metric> SHARED =
            List.of(Metric.STREAM_KBPS, Metric.PICTURES, Metric.PSNR_Y_ERROR_FREE, Metric.LOST_MBS);

    /** What all methods meet alike. */
    private record Pairing(String sequence, String encoding, String loss, int seed) {
        static Pairing of(TrialName name) {
            return new Pairing(name.sequence(), name.encoding(), name.loss(), name.seed());
        }

        List<String> condition() {
            return List.of(sequence, encoding, loss);
        }

        String label() {
            return sequence + (encoding.isEmpty() ? "" : " (" + encoding + ")") + ", " + loss + ", seed " + seed;
        }
    }

    private final Path file;
    private final Map<Pairing, Map<String, List<QuotedRow>>> rows = new HashMap<>();
    private final Map<List<String>, Set<String>> methodsByCondition = new HashMap<>();
    private final Map<String, MethodDescription> methods = new LinkedHashMap<>();

    public QuotedResults(Path file) {
        this.file = file;
        InputFile.requireExists(file);
        Csv.read(
                file,
                this::add,
                cause -> new InputException(
                        file + " is not a results.csv as mvconceal writes it: UTF-8 with commas, and its own header"
                                + " first; give a copy that no spreadsheet has saved",
                        cause));
        if (rows.isEmpty()) {
            throw new InputException(file + " has no rows of results");
        }
    }

    private void add(CSVRecord record) {
        TrialName name = TrialName.of(record);
        QuotedRow row = new QuotedRow(record.toMap());
        if (!record.isMapped(ResultFiles.PAIRING_KEY)) {
            throw new InputException(
                    file + " has no column " + ResultFiles.PAIRING_KEY + ", which tells its streams and"
                            + " losses; give a results.csv that this release wrote, as 'sweep --merge' does");
        }
        Pairing pairing = Pairing.of(name);
        List<QuotedRow> views = rows.computeIfAbsent(pairing, key -> new LinkedHashMap<>())
                .computeIfAbsent(name.method(), key -> new ArrayList<>());
        if (!record.isConsistent() || !hasNumbers(row)) {
            throw new InputException(file + ": the row of " + name.label() + " is cut short or has text for a number");
        }
        if (views.stream().anyMatch(other -> other.text("view").equals(row.text("view")))) {
            throw new InputException(file + " has a row of " + name.label() + " twice");
        }
        views.add(row);
        methodsByCondition
                .computeIfAbsent(pairing.condition(), key -> new LinkedHashSet<>())
                .add(name.method());
        methods.merge(
                name.method(),
                new MethodDescription(
                        name.method(),
                        row.has(Metric.DELAY) ? (int) row.number(Metric.DELAY) : 0,
                        Boolean.parseBoolean(record.get("uses_lost_information"))),
                (first, next) -> next.delay() > first.delay() ? next : first);
    }

    private static boolean hasNumbers(QuotedRow row) {
        return Measure.all(List.of()).stream().allMatch(metric -> isNumber(row, metric))
                && (!row.text("error").isEmpty() || row.text("view").matches("\\d{1,9}"));
    }

    private static boolean isNumber(QuotedRow row, Measure measure) {
        return row.text(measure.column()).matches("(-?\\d+(\\.\\d+)?([eE][-+]?\\d{1,2})?)?");
    }

    public Path file() {
        return file;
    }

    /** The specs of its methods. */
    public List<String> methods() {
        return List.copyOf(methods.keySet());
    }

    /** Refuses unless each of its methods for that condition has met the trial's very inputs, loss and seed. */
    public void requirePartners(TrialName name, String pairingKey, List<AddedMetric> added) {
        Pairing pairing = Pairing.of(name);
        Map<String, List<QuotedRow>> partners = rows.get(pairing);
        if (partners == null) {
            throw new InputException(file + " has no rows of " + pairing.label()
                    + "; run the experiment that wrote it, or a part of that");
        }
        for (String method : methodsByCondition.getOrDefault(pairing.condition(), Set.of())) {
            if (!partners.containsKey(method)) {
                throw new InputException(file + " has no row of " + method + " for " + pairing.label());
            }
        }
        for (QuotedRow row : partners.values().stream().flatMap(List::stream).toList()) {
            if (!row.text(ResultFiles.PAIRING_KEY).equals(pairingKey)) {
                throw new InputException(file + ": the rows of " + pairing.label() + " are from another stream or loss;"
                        + " inputs, frames, encoder options, loss settings"
                        + " or the experiment's version differ");
            }
            if (!added.stream().allMatch(metric -> isNumber(row, metric))) {
                throw new InputException(file + ": a row of " + pairing.label() + " has text for a number");
            }
        }
    }

    /** Refuses if the stream that this build has made has another bitrate than the one behind the rows. */
    public void requireBitrate(TrialName name, double kilobitsPerSecond) {
        rowsOf(Pairing.of(name)).forEach(row -> requireSame(name, row, Metric.STREAM_KBPS, kilobitsPerSecond));
    }

    private List<QuotedRow> rowsOf(Pairing pairing) {
        return rows.getOrDefault(pairing, Map.of()).values().stream()
                .flatMap(List::stream)
                .filter(row -> row.has(Metric.PICTURES))
                .toList();
    }

    private void requireSame(TrialName name, QuotedRow row, Metric metric, double value) {
        String ours = ResultFiles.cell(metric, value);
        if (row.has(metric) && !ours.isEmpty() && Double.parseDouble(ours) != row.number(metric)) {
            throw new InputException(file + ": the rows of " + Pairing.of(name).label() + " are from another stream or"
                    + " loss: " + metric.column() + " is " + row.text(metric.column()) + " there, and " + ours
                    + " here. Use the build that wrote them, " + row.text("build") + ", or run their methods again");
        }
    }

    /** A study's trials, and before those of each condition and seed, the ones of the methods that it did not run. */
    public List<TrialResult> beside(List<TrialResult> own, List<AddedMetric> added) {
        Set<String> run = new HashSet<>();
        own.forEach(result -> run.add(result.trial().method().spec()));
        Set<Pairing> quoted = new HashSet<>();
        List<TrialResult> all = new ArrayList<>();
        for (TrialResult result : own) {
            requireSameMeasurements(result);
            Pairing pairing = Pairing.of(TrialName.of(result.trial()));
            if (quoted.add(pairing)) {
                methods.forEach((spec, method) -> {
                    List<QuotedRow> views = rows.getOrDefault(pairing, Map.of()).get(spec);
                    if (views != null && !run.contains(spec)) {
                        all.add(quote(result.trial().by(method), views, added));
                    }
                });
            }
            all.add(result);
        }
        return all;
    }

    private void requireSameMeasurements(TrialResult own) {
        TrialName name = TrialName.of(own.trial());
        for (QuotedRow row : rowsOf(Pairing.of(name))) {
            Tally tally = own.tally(part -> part.view() == row.view());
            if (tally.get(Tally.Sum.PICTURES) > 0) {
                SHARED.forEach(metric -> requireSame(name, row, metric, metric.of(own.trial(), tally)));
            }
        }
        for (Map.Entry<String, List<QuotedRow>> method :
                rows.getOrDefault(Pairing.of(name), Map.of()).entrySet()) {
            if (own.failure() == null
                    && failure(method.getValue()).isEmpty()
                    && !views(method.getValue()).equals(own.views())) {
                throw new InputException(file + " has the views " + views(method.getValue()) + " of " + method.getKey()
                        + " for " + Pairing.of(name).label() + ", but the stream has " + own.views());
            }
        }
    }

    private static List<Integer> views(Collection<QuotedRow> rows) {
        return rows.stream().map(QuotedRow::view).sorted().toList();
    }

    private static String failure(List<QuotedRow> views) {
        return views.stream()
                .map(row -> Csv.plain(row.text("error")))
                .filter(error -> !error.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static TrialResult quote(Trial trial, List<QuotedRow> views, List<AddedMetric> added) {
        if (!failure(views).isEmpty()) {
            return new TrialResult(trial, null, views, List.of(), false, false, failure(views));
        }
        double macroblocks = views.stream().mapToDouble(QuotedRow::macroblocks).reduce(1, Math::max);
        List<ViewScores> parts = views.stream()
                .map(row -> new ViewScores(row.view(), ViewScores.ALL_LAYERS, row.tally(macroblocks, added)))
                .toList();
        return new TrialResult(trial, null, views, parts, false, false, null);
    }
}
