package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mvconceal.workbench.cli.Terminal;

/** A finished run of the command line in this process. */
record Cli(int status, String out, String err) {
    static Cli run(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        int status = Main.run(Stream.of(words).map(String::valueOf).toList(), terminal);
        return new Cli(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** A command line, with more words after it. */
    static Object[] words(List<?> first, Object... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toArray();
    }

    /** Runs a command that must succeed. */
    static Cli ok(Object... words) {
        Cli run = run(words);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** The one line of a command that must end with that status. */
    static String refusal(int status, Object... words) {
        Cli run = run(words);
        assertThat(run.status).as(run.err).isEqualTo(status);
        assertThat(run.err).hasLineCount(1).doesNotContain("unexpected failure");
        return run.err;
    }

    /** The rows of a CSV file by column name, without the times, which differ from run to run. */
    static List<Map<String, String>> rows(Path file) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                file,
                StandardCharsets.UTF_8,
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            List<Map<String, String>> rows =
                    parser.stream().map(CSVRecord::toMap).toList();
            rows.forEach(row -> row.remove("conceal_ms_per_picture"));
            return rows;
        }
    }
}
