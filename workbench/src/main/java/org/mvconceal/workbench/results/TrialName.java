package org.mvconceal.workbench.results;

import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;

/** What results.csv and frames.csv call a trial. No two trials of a study have the same name. */
public record TrialName(String sequence, String encoding, String loss, String method, int seed) {
    public TrialName {
        Stream.of(sequence, encoding, loss, method).forEach(Objects::requireNonNull);
    }

    public static TrialName of(Trial trial) {
        StreamDescription stream = trial.condition().stream();
        return new TrialName(
                stream.sequence(),
                stream.encoding(),
                trial.condition().loss(),
                trial.method().spec(),
                trial.seed());
    }

    /** The name in a row of either file. */
    public static TrialName of(CSVRecord row) {
        return new TrialName(
                Csv.plain(row.get("sequence")),
                Csv.plain(row.get("encoding")),
                Csv.plain(row.get("loss")),
                Csv.plain(row.get("method")),
                Integer.parseInt(row.get("seed")));
    }

    /** A loss, a method or a label in a form that any file system takes: {@code slice:10%} is {@code slice-10}. */
    public static String forFile(String text) {
        return text.replaceAll("[^\\p{L}\\p{N}._]+", "-").replaceAll("^[-.]+|[-.]+$", "");
    }

    public String label() {
        return sequence + (encoding.isEmpty() ? "" : " (" + encoding + ")") + ", " + loss + ", " + method + ", seed "
                + seed;
    }
}
