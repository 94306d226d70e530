package org.mvconceal.workbench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;

/** Command lines as a POSIX shell reads them. */
public final class Shell {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])++|(['\"])");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    private Shell() {}

    /** A line that the shell splits back into these words, and expands nothing in. */
    public static String join(List<String> words) {
        return words.stream()
                .map(word ->
                        word.matches("[\\w%+,./:@-][\\w%+,./:=@-]*") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /** Splits a line at spaces outside quotes. Nothing is expanded, and a backslash is a plain character. */
    public static List<String> split(String line, Function<String, InputException> error) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(line);
        while (word.find()) {
            if (word.group(1) != null) {
                throw error.apply("a quotation mark in " + Spelling.quote(line) + " is not closed");
            }
            words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
        }
        return words;
    }
}
