package org.mvconceal.workbench.results;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.results.Tally.Sum;

/**
 * Writes and reads a trial: its description as JSON in a comment line, then its sums, a CSV row per picture. Readers go
 * by the names, so both can grow.
 */
public final class TrialFile implements AutoCloseable {
    private static final List<Sum> SUMS = List.of(Sum.values());
    private static final String COMMENT = "# ";
    /** Before the column of an added metric, so that no sum can have its name. */
    private static final String ADDED = "metric:";

    private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

    private final OutputFile file;
    private final CSVPrinter printer;
    private final List<String> metrics;

    /** Starts a file, which gets its name at {@link #commit()}. */
    public TrialFile(Path path, TrialDescription description) throws IOException {
        metrics = description.metrics();
        file = OutputFile.create(path);
        file.writer().write(COMMENT + JSON.toJson(description) + "\n");
        printer = new CSVPrinter(file.writer(), Csv.FORMAT);
        printer.printRecord(Stream.of(
                        Stream.of("view", "frame", "layer", "type"),
                        SUMS.stream().map(TrialFile::column),
                        metrics.stream().map(ADDED::concat))
                .flatMap(Function.identity()));
    }

    private static String column(Sum sum) {
        return sum.name().toLowerCase(Locale.ROOT);
    }

    public void write(FrameScore score) throws IOException {
        List<Object> row = new ArrayList<>(List.of(score.view(), score.frame(), score.layer(), score.type()));
        for (Sum sum : SUMS) {
            double value = score.tally().get(sum);
            row.add(value == (long) value ? Long.toString((long) value) : Double.toString(value));
        }
        metrics.forEach(metric -> row.add(score.tally().mean(metric)));
        printer.printRecord(row);
    }

    public void commit() {
        file.commit();
    }

    @Override
    public void close() {
        file.close();
    }

    /** Writes a trial's description and sums into another file. */
    public static void copy(StoredTrial trial, Path target) throws IOException {
        List<FrameScore> scores = new ArrayList<>();
        read(trial.file(), scores::add);
        try (TrialFile copy = new TrialFile(target, trial.description())) {
            for (FrameScore score : scores) {
                copy.write(score);
            }
            copy.commit();
        }
    }

    public static TrialDescription describe(Path path) {
        try (BufferedReader reader = Files.newBufferedReader(path, StandardCharsets.UTF_8)) {
            String line = Objects.requireNonNull(reader.readLine());
            return Objects.requireNonNull(JSON.fromJson(line.substring(COMMENT.length()), TrialDescription.class));
        } catch (IOException | RuntimeException e) {
            throw damaged(path, e);
        }
    }

    /** Hands over the pictures one by one. */
    public static void read(Path path, Consumer<FrameScore> consumer) {
        List<String> metrics = new ArrayList<>();
        Csv.read(
                path,
                row -> {
                    if (row.getRecordNumber() == 1) {
                        row.getParser().getHeaderNames().stream()
                                .filter(name -> name.startsWith(ADDED))
                                .forEach(metrics::add);
                    }
                    consumer.accept(score(row, metrics));
                },
                cause -> damaged(path, cause));
    }

    private static FrameScore score(CSVRecord row, List<String> metrics) {
        Tally tally = new Tally();
        for (Sum sum : SUMS) {
            String column = column(sum);
            tally.add(sum, row.isMapped(column) ? Double.parseDouble(row.get(column)) : 0);
        }
        metrics.forEach(name -> tally.addValue(name.substring(ADDED.length()), Double.parseDouble(row.get(name))));
        return new FrameScore(
                Integer.parseInt(row.get("view")),
                Integer.parseInt(row.get("frame")),
                Integer.parseInt(row.get("layer")),
                row.get("type"),
                tally);
    }

    private static InputException damaged(Path path, Exception cause) {
        return new InputException(path + " is damaged; delete it, and its trial will run again", cause);
    }
}
