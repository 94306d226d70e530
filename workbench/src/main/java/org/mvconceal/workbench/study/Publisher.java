package org.mvconceal.workbench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Version;
import org.mvconceal.workbench.report.Findings;
import org.mvconceal.workbench.report.OutputDirectory;
import org.mvconceal.workbench.report.Report;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.ResultFiles;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.results.TrialResult;
import org.mvconceal.workbench.tables.Pivot;
import org.mvconceal.workbench.tables.StandardTables;
import org.mvconceal.workbench.tables.Table;
import org.mvconceal.workbench.trial.TrialRunner;

/** Turns a study's stored trials into the printed table, the CSV files, the tables and the report. */
public final class Publisher {
    private static final String TRIALS = "results.csv";
    private static final String FRAMES = "frames.csv";
    private static final int MOST_RANKINGS_PRINTED = 4;

    private final Study study;
    private final Presentation presentation;
    private final OutputDirectory directory;
    private final int threads;
    private final ViewerPictures viewer;

    /** Checks at once that the directory can take the results, and that they would replace no file of the user's. */
    public Publisher(Study study, Presentation presentation, Path root, int threads) {
        this.study = study;
        this.presentation = presentation;
        this.threads = threads;
        directory = new OutputDirectory(root);
        viewer = new ViewerPictures(study, presentation);
        List<String> files = new ArrayList<>(List.of(TRIALS, FRAMES, OutputDirectory.REPORT));
        files.addAll(OutputDirectory.tableFiles(StandardTables.NAMES));
        files.addAll(OutputDirectory.tableFiles(StandardTables.OCCASIONAL_NAMES));
        files.addAll(OutputDirectory.tableFiles(
                presentation.tables().stream().map(Pivot::name).toList()));
        List<Path> inputs = inputs();
        for (String name : files) {
            OutputFile.requireNotInput(root.resolve(name), inputs);
            directory.requireWritable(name);
        }
        OutputFile.createDirectory(root);
    }

    private List<Path> inputs() {
        return Stream.concat(presentation.files().stream(), study.inputs().stream())
                .toList();
    }

    /** Runs the shard's trials that are due, and keeps pictures of them for the report. */
    public void run(Shard shard) throws IOException {
        study.run(shard, viewer::watch);
    }

    /** Prints and writes everything; {@code report} says whether that includes the report and its plots. */
    public void publish(Terminal terminal, boolean report) throws IOException {
        StudyResults studyResults = new StudyResults(study);
        Results results = studyResults.results().named(presentation.names());
        requireNoNewGap(results);
        StandardTables standard = new StandardTables(results, presentation.baseline());
        Map<String, Table> tables = standard.files();
        presentation.tables().forEach(pivot -> tables.put(pivot.name(), pivot.apply(results)));
        List<String> warnings = new ArrayList<>(studyResults.warnings(presentation.baseline()));
        directory.clear();
        try {
            ResultFiles.writeTrials(results, directory.resolve(TRIALS));
            ResultFiles.writeFrames(results, directory.resolve(FRAMES));
            tables.forEach((name, table) -> {
                directory.write("tables/" + name + ".md", table.markdown());
                directory.write("tables/" + name + ".tex", table.latex());
            });
            directory.saveList();
            warnings.forEach(study::warn);
            print(results, standard, terminal);
            if (report) {
                terminal.print("Report:  " + writeReport(studyResults, warnings));
            }
        } finally {
            directory.saveList();
        }
        List<Path> leftOver = directory.leftOver();
        if (!leftOver.isEmpty()) {
            study.warn(leftOver.get(0) + (leftOver.size() > 1 ? " and " + (leftOver.size() - 1) + " more" : "")
                    + " may show earlier results; files that mvconceal cannot tell from yours are left alone");
        }
    }

    /** Leaves a results.csv in place that has scores where the new one would have none. */
    private void requireNoNewGap(Results results) {
        if (results.failures().isEmpty()) {
            return;
        }
        Set<TrialName> scored = ResultFiles.scoredIn(directory.resolve(TRIALS));
        boolean empty = results.failures().size() == results.all().size();
        for (TrialResult gap : results.failures()) {
            TrialName name = TrialName.of(gap.trial());
            if (scored.contains(name) || empty && !scored.isEmpty()) {
                throw new InputException(directory.resolve(TRIALS) + " is left as it is, since gaps would replace its"
                        + " scores; run the missing trials, or move it away. The first gap is " + name.label() + ": "
                        + gap.failure());
            }
        }
    }

    private void print(Results results, StandardTables standard, Terminal terminal) {
        List<Condition> conditions = results.distinct(Trial::condition);
        Stream<Table> printed = conditions.size() > MOST_RANKINGS_PRINTED
                ? Stream.concat(Stream.of(standard.byLoss(), standard.ranking()), standard.rankingByLoss().stream())
                : conditions.stream()
                        .map(condition ->
                                new StandardTables(results.where(condition), presentation.baseline()).ranking());
        printed.forEach(table -> terminal.print(table.text()));
        terminal.print("Results: " + directory.resolve(TRIALS));
    }

    private Path writeReport(StudyResults studyResults, List<String> warnings) throws IOException {
        List<PictureComparison> comparisons = viewer.comparisons(studyResults, threads, warning -> {
            warnings.add(warning);
            study.warn(warning);
        });
        Map<StreamDescription, TrialRunner> runners = new LinkedHashMap<>();
        for (PlannedTrial planned : study.plan()) {
            StreamDescription stream = studyResults.of(planned).trial().condition().stream();
            if (!runners.containsKey(stream)) {
                study.tryRunner(planned.source()).ifPresent(runner -> runners.put(stream, runner));
            }
        }
        Map<StreamDescription, String> structures = new HashMap<>();
        for (Map.Entry<StreamDescription, TrialRunner> entry : runners.entrySet()) {
            structures.put(entry.getKey(), entry.getValue().structure().toSvg());
        }
        Findings findings = new Findings(
                presentation.title(),
                studyResults.results().named(presentation.names()),
                presentation.baseline(),
                presentation.tables(),
                warnings,
                runRecord(studyResults, runners),
                structures);
        return Report.write(findings, comparisons, directory, study::warn);
    }

    private Map<String, String> runRecord(StudyResults studyResults, Map<StreamDescription, TrialRunner> runners) {
        Results results = studyResults.results();
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Command", "mvconceal " + Shell.join(presentation.command()));
        lines.put(
                "Version",
                "mvconceal " + Version.number() + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
                        + " " + System.getProperty("os.arch") + ", " + Numbers.count(threads, "thread"));
        lines.put("Builds", String.join("\n", BuildNotes.builds(study, studyResults)));
        lines.put(
                "Streams",
                runners.entrySet().stream()
                        .map(entry -> entry.getKey().label() + ": "
                                + entry.getValue().summary().summary() + "; "
                                + entry.getKey().frames() + " frames scored against "
                                + entry.getKey().reference().phrase())
                        .collect(Collectors.joining("\n")));
        lines.put("Losses", String.join("\n", results.distinct(trial -> describe(trial.condition()))));
        lines.put(
                "Seeds",
                results.distinct(Trial::seed).stream().map(String::valueOf).collect(Collectors.joining(", ")));
        lines.put(
                "Methods",
                String.join("\n", results.distinct(trial -> trial.method().label())));
        List<String> tools = results.all().stream()
                .flatMap(result -> Stream.ofNullable(result.stored()))
                .flatMap(stored -> stored.description().tools().stream())
                .distinct()
                .toList();
        if (!tools.isEmpty()) {
            lines.put("Tools", String.join("\n", tools));
        }
        List<String> names = study.values().stream()
                .filter(value -> !presentation.names().of(value).equals(value))
                .map(value -> presentation.names().of(value) + ": " + value)
                .toList();
        if (!names.isEmpty()) {
            lines.put("Names", String.join("\n", names));
        }
        lines.put("Baseline", presentation.baseline());
        lines.put(
                "Inputs (SHA-256)",
                inputs().stream()
                        .filter(Files::isRegularFile)
                        .map(file -> study.fingerprints().of(file) + "  " + file)
                        .collect(Collectors.joining("\n")));
        return lines;
    }

    private static String describe(Condition condition) {
        return condition.loss() + " (loss model: " + condition.model()
                + (condition.views().isEmpty() ? "" : "; views " + condition.views())
                + (condition.frames().isEmpty() ? "" : "; frames " + condition.frames()) + ")";
    }
}
