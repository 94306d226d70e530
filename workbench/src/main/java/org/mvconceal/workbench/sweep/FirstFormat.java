package org.mvconceal.workbench.sweep;

import com.samskivert.mustache.Escapers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.TextFile;
import org.mvconceal.workbench.results.Build;
import org.mvconceal.workbench.results.Csv;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.ResultFiles;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.results.StreamDescription.Aligned;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;
import org.mvconceal.workbench.results.TrialDescription;
import org.mvconceal.workbench.results.TrialDescription.LossRecord;
import org.mvconceal.workbench.results.TrialDescription.StreamRecord;
import org.mvconceal.workbench.results.TrialFile;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.study.Fingerprints;

/**
 * Reads a results directory of format 1. Its trial files hold exact sums, but no names, under keys that cannot be
 * computed again; its results.csv and frames.csv hold names, but rounded scores. A file gets the name of the rows in
 * frames.csv that its sums round to.
 */
final class FirstFormat {
    private static final Build BUILD = new Build("1.0.0", "", "");
    private static final List<Metric> COMPARED = List.of(
            Metric.PSNR_Y,
            Metric.PSNR_Y_LOST,
            Metric.PSNR_U,
            Metric.PSNR_V,
            Metric.SSIM_Y,
            Metric.PSNR_Y_ERROR_FREE,
            Metric.LOST_MBS,
            Metric.SPATIAL_PERCENT,
            Metric.TEMPORAL_PERCENT,
            Metric.CANDIDATES_PER_MB,
            Metric.FALLBACKS,
            Metric.CONCEAL_MS_PER_PICTURE);
    private static final Pattern INPUT = Pattern.compile("(?m)(?:^|<dd>)([0-9a-f]{64})  ([^<\\n]+)");

    private final Map<TrialName, StoredTrial> trials = new LinkedHashMap<>();
    private final int unnamed;

    FirstFormat(Path root) throws IOException {
        List<Path> files = trialFiles(root.resolve("trials"));
        Map<Path, String> contents = new LinkedHashMap<>();
        Map<String, Path> byContent = new HashMap<>();
        for (Path file : files) {
            TrialFile.read(file, score -> {
                Stream<String> cells = COMPARED.stream().map(each -> ResultFiles.cell(each, each.of(score.tally())));
                contents.compute(file, (key, before) -> chain(before, score.view(), score.frame(), cells));
            });
        }
        contents.forEach((file, content) -> byContent.putIfAbsent(content, file));
        Set<String> named = new HashSet<>();
        if (!files.isEmpty() && Files.exists(root.resolve("results.csv")) && Files.exists(root.resolve("frames.csv"))) {
            Map<TrialName, String> rows = frameRows(root.resolve("frames.csv"));
            Map<String, String> inputs = inputs(root);
            read(root.resolve("results.csv"), row -> {
                String content = rows.get(TrialName.of(row));
                Path file = byContent.get(content);
                if (file != null) {
                    named.add(content);
                    trials.computeIfAbsent(TrialName.of(row), name -> new StoredTrial(describe(row, inputs), file));
                }
            });
        }
        unnamed = (int) contents.values().stream()
                .filter(content -> !named.contains(content))
                .count();
    }

    private static List<Path> trialFiles(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[0-9a-f]{32}\\.csv"))
                    .sorted()
                    .toList();
        }
    }

    private static Map<TrialName, String> frameRows(Path file) {
        Map<TrialName, String> rows = new HashMap<>();
        read(file, row -> {
            Stream<String> cells = COMPARED.stream().map(metric -> row.get(metric.column()));
            rows.compute(TrialName.of(row), (name, before) -> chain(before, row.get("view"), row.get("frame"), cells));
        });
        return rows;
    }

    /** A hash of a trial's rows so far. Numbers count by value, since a spreadsheet may have saved them again. */
    private static String chain(@Nullable String before, Object view, Object frame, Stream<String> cells) {
        return Fingerprints.key(
                before,
                view,
                frame,
                cells.map(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toList());
    }

    private static void read(Path file, Consumer<CSVRecord> rows) {
        String problem = file + " is not as mvconceal wrote it, and only it names the stored trials; restore it,"
                + " or move it away to run them again";
        Csv.read(file, rows, cause -> new InputException(problem, cause));
    }

    /** The inputs' hashes, if there is a report and it is that of these results. */
    private static Map<String, String> inputs(Path root) {
        Map<String, String> inputs = new LinkedHashMap<>();
        Path ranking = root.resolve("tables").resolve("ranking.md");
        if (Files.isRegularFile(root.resolve("report.html")) && Files.isRegularFile(ranking)) {
            String report = TextFile.read(root.resolve("report.html"));
            if (report.contains(Escapers.HTML.escape(TextFile.read(ranking).strip()))) {
                INPUT.matcher(report).results().forEach(line -> inputs.put(line.group(2), line.group(1)));
            }
        }
        return inputs;
    }

    private static TrialDescription describe(CSVRecord row, Map<String, String> inputs) {
        TrialName name = TrialName.of(row);
        ScoredAgainst reference = Stream.of(ScoredAgainst.values())
                .filter(each -> each.column().equals(row.get("reference")))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
        return new TrialDescription(
                name,
                BUILD,
                inputs,
                "",
                new LossRecord(row.get("loss_views"), row.get("loss_frames"), name.seed()),
                Integer.parseInt(row.get("delay")),
                Boolean.parseBoolean(row.get("uses_lost_information")),
                new StreamRecord(
                        reference,
                        Integer.parseInt(row.get("pictures")),
                        Double.parseDouble(row.get("stream_kbps")),
                        Aligned.POSITION,
                        List.of()),
                List.of(),
                List.of());
    }

    /** The trials that have a name. */
    Map<TrialName, StoredTrial> trials() {
        return trials;
    }

    /** The number of trial files that no row names. */
    int unnamed() {
        return unnamed;
    }
}
