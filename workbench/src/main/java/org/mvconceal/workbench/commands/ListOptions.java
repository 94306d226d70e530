package org.mvconceal.workbench.commands;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.cli.UsageException;

/** Explains a list that was typed with spaces, as in {@code --methods obma bma}, whose tail would pass for files. */
final class ListOptions {
    /** Whether an option's values are joined by commas, or else it is repeated. */
    private static final Map<String, Boolean> TAKES_COMMAS =
            Map.of("--methods", true, "--seeds", true, "--rerun", true, "--loss", false, "--metric", false);

    /** A spec, a number or a lone comma: unlike most files' names, it starts with no extension or directory. */
    private static final Pattern ITEM = Pattern.compile("(?s),|,?\\w[\\w-]*([:+,].*)?");

    private static final Pattern NAMES_WITH_SPACES = Pattern.compile("\\w[\\w-]*(\\s+\\w[\\w-]*)+");

    private ListOptions() {}

    static void refuseSpaces(Arguments arguments) {
        List<String> words = arguments.words();
        int operands = arguments.operands("", 0, Integer.MAX_VALUE).size();
        for (int i = 0; i < words.size(); i++) {
            String[] joined = words.get(i).split("=", 2);
            String option = joined[0];
            int next = joined.length == 2 ? i + 1 : i + 2;
            if (!TAKES_COMMAS.containsKey(option) || next > words.size()) {
                continue;
            }
            String value = joined.length == 2 ? joined[1] : words.get(i + 1);
            List<String> strays = words.subList(next, words.size()).stream()
                    .takeWhile(word -> ITEM.matcher(word).matches() && !isFile(word))
                    .toList();
            // Where these are the only operands, the last is the stream, and is reported as missing.
            int count = Math.min(strays.size(), operands - 1);
            if (count > 0) {
                List<String> items = new ArrayList<>(List.of(value));
                items.addAll(strays.subList(0, count));
                throw explanation(option, items);
            }
            if (option.equals("--methods") && NAMES_WITH_SPACES.matcher(value).matches()) {
                throw explanation(option, List.of(value.split("\\s+", -1)));
            }
        }
    }

    private static boolean isFile(String word) {
        return new File(word).exists();
    }

    private static UsageException explanation(String option, List<String> typed) {
        List<String> items = typed.stream()
                .map(item -> item.replaceAll("^,|,$", ""))
                .filter(item -> !item.isEmpty())
                .toList();
        if (TAKES_COMMAS.getOrDefault(option, false)) {
            return new UsageException(option + " takes one list, with commas and no spaces: write " + option + " "
                    + Shell.join(List.of(String.join(",", items))));
        }
        return new UsageException(option + " takes one value: write "
                + items.stream().map(item -> Shell.join(List.of(option, item))).collect(Collectors.joining(" ")));
    }
}
