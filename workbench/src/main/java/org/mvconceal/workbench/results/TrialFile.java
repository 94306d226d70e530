package org.mvconceal.workbench.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.io.OutputFile;
import org.mvconceal.workbench.results.Tally.Sum;

/** Writes and reads a trial's sums, a CSV row per picture. Readers go by the header, so it can grow. */
public final class TrialFile implements AutoCloseable {
    private static final List<Sum> SUMS = List.of(Sum.values());

    private final OutputFile file;
    private final CSVPrinter printer;

    /** Starts a file, which gets its name at {@link #commit()}. */
    public TrialFile(Path path) throws IOException {
        file = OutputFile.create(path);
        printer = new CSVPrinter(file.writer(), Csv.FORMAT);
        printer.printRecord(Stream.concat(
                Stream.of("view", "frame", "layer", "type"), SUMS.stream().map(TrialFile::column)));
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
        printer.printRecord(row);
    }

    public void commit() {
        file.commit();
    }

    @Override
    public void close() {
        file.close();
    }

    /** Hands over the pictures one by one. */
    public static void read(Path path, Consumer<FrameScore> consumer) {
        CSVFormat format = Csv.FORMAT.builder().setHeader().get();

        try (CSVParser parser = CSVParser.parse(path, StandardCharsets.UTF_8, format)) {
            for (CSVRecord row : parser) {
                Tally tally = new Tally();
                for (Sum sum : SUMS) {
                    String column = column(sum);
                    tally.add(sum, row.isMapped(column) ? Double.parseDouble(row.get(column)) : 0);
                }
                consumer.accept(new FrameScore(
                        Integer.parseInt(row.get("view")),
                        Integer.parseInt(row.get("frame")),
                        Integer.parseInt(row.get("layer")),
                        row.get("type"),
                        tally));
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new InputException(path + " is damaged; delete it, and its trial will run again", e);
        }
    }
}
