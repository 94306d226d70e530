package org.mvconceal.workbench.results;

import org.apache.commons.csv.CSVFormat;

/** The CSV dialect of every output. */
public final class Csv {
    public static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private Csv() {}

    /** Text that a spreadsheet will not take for a formula. */
    public static String text(String value) {
        return !value.isEmpty() && "=+-@\t\r".indexOf(value.charAt(0)) >= 0 ? "'" + value : value;
    }
}
