package org.mvconceal.workbench.dataset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVPrinter;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.process.ScratchDirectory;
import org.mvconceal.workbench.results.Csv;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.trial.TrialRunner;
import org.mvconceal.workbench.trial.TrialSettings;

/** Runs trials and writes their damaged pictures. Nothing appears in the directory until all of it is written. */
public final class DatasetWriter {
    private static final String INDEX = "index.csv";

    /** The kinds of file. */
    public enum Layout {
        NPZ,
        PNG
    }

    private final TrialRunner runner;
    private final String sequence;
    private final Set<Layout> layouts;
    private final int references;

    /** A writer that keeps that many pictures of each reference list, and on each side in each view's buffer. */
    public DatasetWriter(TrialRunner runner, String sequence, Set<Layout> layouts, int references) {
        this.runner = runner;
        this.sequence = sequence;
        this.layouts = layouts;
        this.references = references;
    }

    /** Refuses a directory that holds anything, since samples of two runs must not mix. */
    public static void requireEmpty(Path directory) {
        String[] entries = directory.toFile().list();
        if (entries == null ? Files.exists(directory) : entries.length > 0) {
            throw new InputException(directory + " is not an empty directory; a dataset needs one of its own");
        }
    }

    /** Returns the number of samples. */
    public int write(List<TrialSettings> trials, Path directory, int threads, Terminal terminal) throws IOException {
        OutputFile.createDirectory(directory);
        try (ScratchDirectory scratch = ScratchDirectory.in(directory);
                Progress progress = new Progress(terminal, "Trials", trials.size())) {
            List<List<Object>> rows = new ArrayList<>();
            Set<String> names = new HashSet<>();
            int size = runner.batchSize(trials, threads);
            for (int first = 0; first < trials.size(); first += size) {
                List<SampleRecorder> batch = trials.subList(first, Math.min(first + size, trials.size())).stream()
                        .map(trial -> new SampleRecorder(
                                trial,
                                name(trial, names),
                                scratch.path(),
                                layouts,
                                references,
                                runner.summary().display()))
                        .toList();
                run(batch, threads);
                batch.forEach(recorder -> rows.addAll(recorder.rows()));
                progress.advance(batch.size());
            }
            if (rows.isEmpty()) {
                throw new InputException(
                        "no picture was concealed, so there is nothing to write; choose a heavier loss");
            }
            for (String folder : Objects.requireNonNull(scratch.path().toFile().list())) {
                Files.move(scratch.resolve(folder), directory.resolve(folder));
            }
            writeIndex(rows, directory.resolve(INDEX));
            return rows.size();
        }
    }

    private String name(TrialSettings trial, Set<String> taken) {
        String stem = TrialName.forFile(sequence) + "_"
                + TrialName.forFile(trial.loss().label().replaceFirst(":.*[/\\\\]", ":")) + "_seed" + trial.seed();
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    private void run(List<SampleRecorder> batch, int threads) throws IOException {
        List<Optional<String>> failures =
                runner.run(batch.stream().map(SampleRecorder::settings).toList(), batch, threads, share -> {});
        failures.stream().flatMap(Optional::stream).findFirst().ifPresent(reason -> {
            throw new InputException(reason);
        });
    }

    private static void writeIndex(List<List<Object>> rows, Path path) throws IOException {
        try (OutputFile file = OutputFile.create(path)) {
            CSVPrinter printer = new CSVPrinter(file.writer(), Csv.FORMAT);
            printer.printRecord(SampleRecorder.COLUMNS);
            printer.printRecords(rows);
            file.commit();
        }
    }
}
