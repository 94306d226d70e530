package org.mvconceal.masks;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a file that a person typed or a spreadsheet saved, less comments and blank lines. */
final class TypedLines {
    private static final int QUOTED_LENGTH = 40;
    /** Such as #N/A or #REF!, which must not pass for a comment. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("[^#]*+(#(N/A|[A-Z/0]{3,8}[!?]))[\\s\"]*+([,;\\t0-9]|$)");

    /** A line with its position, counted from 1. */
    record TypedLine(String file, int number, String text) {
        LossException error(String what) {
            return new LossException(file + ", line " + number + ": " + what);
        }
    }

    private TypedLines() {}

    static List<TypedLine> of(String file, String text) {
        List<TypedLine> lines = new ArrayList<>();
        int number = 0;
        for (String raw :
                text.replace("\uFEFF", "").replace('\u00A0', ' ').lines().toList()) {
            number++;
            Matcher error = SPREADSHEET_ERROR.matcher(raw);
            if (error.lookingAt()) {
                throw new TypedLine(file, number, raw).error("found the spreadsheet error " + error.group(1));
            }
            String content =
                    raw.replaceFirst("(?s)(^\\s*\"\\s*#|^\\s*%|#|//).*", "").strip();
            if (!content.matches("[\\s,;\"]*")) {
                lines.add(new TypedLine(file, number, content));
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
