package org.mvconceal.masks;

import java.util.ArrayList;
import java.util.List;

/** The lines of a file that a person typed or a spreadsheet saved, less comments and blank lines. */
final class TypedLines {
    private static final int QUOTED_LENGTH = 40;

    /** A line with its position, counted from 1. */
    record Line(String file, int number, String text) {
        LossException error(String what) {
            return new LossException(file + ", line " + number + ": " + what);
        }
    }

    private TypedLines() {}

    static List<Line> of(String file, String text) {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String raw :
                text.replace("\uFEFF", "").replace('\u00A0', ' ').lines().toList()) {
            number++;
            String content =
                    raw.replaceFirst("(?s)(^\\s*\"\\s*#|^\\s*%|#|//).*", "").strip();
            if (!content.matches("[\\s,;\"]*")) {
                lines.add(new Line(file, number, content));
            }
        }
        return lines;
    }

    /** A short, printable form of some text, for a message. */
    static String quote(String text) {
        String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + start.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
