package org.mvconceal.workbench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.io.OutputFile;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Version;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.report.Findings;
import org.mvconceal.workbench.report.Report;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Outcome;
import org.mvconceal.workbench.results.ResultFiles;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Shot;
import org.mvconceal.workbench.results.Subject;
import org.mvconceal.workbench.results.Subject.Reference;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialFile;
import org.mvconceal.workbench.study.Study.Job;
import org.mvconceal.workbench.tables.StandardTables;
import org.mvconceal.workbench.tables.Table;
import org.mvconceal.workbench.trial.Testbed;

/** Turns a study's stored trials into the printed table, the CSV files, the tables and the report. */
public final class Publisher {
    private static final List<String> FILES = List.of("results.csv", "frames.csv", "report.html");
    private static final int MOST_RANKINGS_PRINTED = 4;

    private final Study study;
    private final Presentation presentation;
    private final Path directory;
    private final int threads;
    private final Gallery gallery;
    private final Map<Job, Condition> conditionOf = new HashMap<>();
    private final Map<Subject, Testbed> testbeds = new LinkedHashMap<>();

    /** Checks at once that the directory can take the results, and that they would replace no input. */
    public Publisher(Study study, Presentation presentation, Path directory, int threads) {
        this.study = study;
        this.presentation = presentation;
        this.directory = directory;
        this.threads = threads;
        gallery = new Gallery(study, presentation);
        FILES.forEach(name -> OutputFile.requireNotInput(directory.resolve(name), inputs()));
        OutputFile.createDirectory(directory);
    }

    private List<Path> inputs() {
        return Stream.concat(presentation.files().stream(), study.inputs().stream())
                .toList();
    }

    /** Runs the shard's trials that are not done, and keeps pictures of them for the report. */
    public void run(Shard shard) throws IOException {
        study.run(shard, gallery);
    }

    /** Prints and writes everything; {@code report} says whether that includes the report and its plots. */
    public void publish(Terminal terminal, boolean report) throws IOException {
        Results results = collect();
        ResultFiles.writeTrials(results, directory.resolve("results.csv"));
        ResultFiles.writeFrames(results, directory.resolve("frames.csv"));
        StandardTables standard = new StandardTables(results, presentation.baseline());
        Map<String, Table> tables = standard.files();
        presentation.tables().forEach(pivot -> tables.put(pivot.name(), pivot.apply(results)));
        tables.forEach((name, table) -> {
            OutputFile.write(directory.resolve("tables").resolve(name + ".md"), table.markdown());
            OutputFile.write(directory.resolve("tables").resolve(name + ".tex"), table.latex());
        });

        List<Condition> conditions = results.distinct(Trial::condition);
        conditions.stream()
                .filter(condition ->
                        results.where(condition).mean(Metric.LOST_MBS).mean() == 0)
                .filter(condition ->
                        conditions.size() == 1 || !condition.model().equals("none"))
                .forEach(condition ->
                        terminal.warn("nothing is lost in " + condition.label() + ", so all methods score the same"));
        Stream<Table> printed = conditions.size() > MOST_RANKINGS_PRINTED
                ? Stream.of(standard.byLoss(), standard.ranking())
                : conditions.stream()
                        .map(condition ->
                                new StandardTables(results.where(condition), presentation.baseline()).ranking());
        printed.forEach(table -> terminal.print(table.text()));
        terminal.print("Results: " + directory.resolve("results.csv"));
        if (report) {
            Findings findings = new Findings(
                    presentation.title(),
                    results,
                    presentation.baseline(),
                    presentation.tables(),
                    results.distinct(trial -> trial.condition().subject()).stream()
                            .flatMap(subject -> subject.notes().stream())
                            .distinct()
                            .toList(),
                    runRecord(results),
                    structures());
            List<Shot> shots = gallery.shots(results, job -> Objects.requireNonNull(conditionOf.get(job)), threads);
            terminal.print("Report:  " + Report.write(findings, shots, directory, terminal::warn));
        }
    }

    private Results collect() throws IOException {
        Set<Source> damaged = damagedSources();
        List<Outcome> outcomes = new ArrayList<>();
        for (Job job : study.jobs()) {
            Optional<Testbed> testbed = open(job);
            Trial trial = new Trial(
                    condition(job, testbed, damaged.contains(job.source())),
                    job.run().method().contender(),
                    job.run().seed());
            conditionOf.put(job, trial.condition());
            testbed.ifPresent(bed -> testbeds.put(trial.condition().subject(), bed));
            Optional<String> failure = study.failure(job);
            outcomes.add(
                    failure.isPresent()
                            ? Outcome.failed(trial, study.file(job), failure.get())
                            : Outcome.read(trial, study.file(job)));
        }
        return new Results(outcomes);
    }

    /** The streams that lose macroblocks with no loss applied, and so have been through a packet loss. */
    private Set<Source> damagedSources() throws IOException {
        Set<Source> damaged = new HashSet<>();
        for (Job job : study.jobs()) {
            if (job.run().loss().loss() == null
                    && !damaged.contains(job.source())
                    && study.failure(job).isEmpty()) {
                TrialFile.read(study.file(job), score -> {
                    if (score.tally().get(Tally.Sum.LOST) > 0) {
                        damaged.add(job.source());
                    }
                });
            }
        }
        return damaged;
    }

    private Optional<Testbed> open(Job job) throws IOException {
        try {
            return Optional.of(study.testbed(job.source()));
        } catch (InputException e) {
            if (study.failure(job).isEmpty()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static Condition condition(Job job, Optional<Testbed> testbed, boolean damaged) {
        Source source = job.source();
        LossPlan loss = job.run().loss();
        Subject subject = new Subject(
                source.sequence(),
                source.encoding(),
                testbed.map(bed -> bed.reference(loss)).orElse(Reference.NONE),
                testbed.map(Testbed::frames).orElse(0),
                testbed.map(bed -> bed.survey().kilobitsPerSecond()).orElse(Double.NaN),
                testbed.map(Testbed::aligned).orElse(Subject.Aligned.POSITION),
                testbed.map(Testbed::notes).orElse(List.of()));
        String model = loss.loss() == null && damaged ? "packet" : loss.model();
        return new Condition(
                subject,
                loss.label(),
                model,
                Objects.toString(loss.scope().views(), ""),
                Objects.toString(loss.scope().frames(), ""),
                loss.family(),
                loss.rate(),
                loss.isRandom());
    }

    private Map<Subject, String> structures() throws IOException {
        Map<Subject, String> drawings = new HashMap<>();
        for (Map.Entry<Subject, Testbed> entry : testbeds.entrySet()) {
            drawings.put(entry.getKey(), entry.getValue().structure().toSvg());
        }
        return drawings;
    }

    private Map<String, String> runRecord(Results results) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Command", "mvconceal " + Shell.join(presentation.command()));
        lines.put(
                "Version",
                "mvconceal " + Version.number() + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
                        + " " + System.getProperty("os.arch") + ", " + Numbers.count(threads, "thread"));
        lines.put(
                "Streams",
                testbeds.entrySet().stream()
                        .map(entry -> entry.getKey().label() + ": "
                                + entry.getValue().survey().summary() + "; "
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
