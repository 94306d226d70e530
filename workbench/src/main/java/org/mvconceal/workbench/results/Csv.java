package org.mvconceal.workbench.results;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mvconceal.sequences.InputException;

/** The CSV dialect of every output. */
public final class Csv {
    public static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private Csv() {}

    /** Text that a spreadsheet will not take for a formula. */
    public static String text(String value) {
        return !value.isEmpty() && FORMULA_STARTS.indexOf(value.charAt(0)) >= 0 ? "'" + value : value;
    }

    /** Undoes {@link #text}. */
    static String plain(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '\'' && FORMULA_STARTS.indexOf(cell.charAt(1)) >= 0
                ? cell.substring(1)
                : cell;
    }

    /**
     * Hands over the rows under a file's header, one by one. A first line that starts with {@code #} is passed over.
     *
     * @param damaged makes the error for a file that cannot be parsed, or whose rows lack a column or a number
     */
    public static void read(Path file, Consumer<CSVRecord> rows, Function<Exception, InputException> damaged) {
        try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.UTF_8)) {
            reader.mark(1);
            int first = reader.read();
            if (first == '#') {
                reader.readLine();
            } else if (first != BYTE_ORDER_MARK) {
                reader.reset();
            }
            CSVParser.parse(reader, FORMAT.builder().setHeader().get()).forEach(rows);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw damaged.apply(e);
        }
    }
}
