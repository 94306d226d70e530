package org.mvconceal.sequences.video;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.MissingInputException;

/** File names with numbers in them, and patterns in which {@code %d} or {@code %04d} stands for a number. */
final class NumberedFiles {
    private static final Pattern PLACEHOLDER = Pattern.compile("%(0?[1-9][0-9]?)?d");
    private static final Pattern NUMBER = Pattern.compile("[0-9]+");
    private static final int SORTED_DIGITS = 24;

    private NumberedFiles() {}

    static boolean isPattern(@Nullable Path name) {
        return name != null && placeholders(name) > 0;
    }

    static long placeholders(Path name) {
        return PLACEHOLDER.matcher(name.toString()).results().count();
    }

    /** Puts a number in the first placeholder. */
    static Path fill(Path pattern, int number) {
        return Path.of(PLACEHOLDER.matcher(pattern.toString()).replaceFirst(found -> {
            int digits = found.group(1) == null ? 0 : Integer.parseInt(found.group(1));
            return padded(Integer.toString(number), digits);
        }));
    }

    /** The pattern with its first placeholder filled by each number for which there is a file, in numerical order. */
    static List<Path> matches(Path pattern) {
        String text = pattern.toString();
        Matcher first = PLACEHOLDER.matcher(text);
        if (!first.find()) {
            return List.of(pattern);
        }
        Path head = pattern;
        while (head.getParent() != null && isPattern(head.getParent())) {
            head = head.getParent();
        }
        String name = String.valueOf(head.getFileName());
        String[] literal = PLACEHOLDER.split(name, -1);
        Pattern numbered = Pattern.compile(
                String.join("([0-9]+)", Stream.of(literal).map(Pattern::quote).toList()));
        Path directory = head.resolveSibling(".");
        List<Path> entries = Files.notExists(directory) ? List.of() : list(directory, numbered.asMatchPredicate());
        List<Path> found = entries.stream()
                .map(file ->
                        numbered.matcher(String.valueOf(file.getFileName())).replaceFirst("$1"))
                .distinct()
                .map(number -> Path.of(text.substring(0, first.start()) + number + text.substring(first.end())))
                .toList();
        if (found.isEmpty()) {
            throw new MissingInputException(pattern, "no file matches this pattern");
        }
        return found;
    }

    /** The directory's entries with accepted names, in natural order: 2 comes before 10. */
    static List<Path> list(Path directory, Predicate<String> accepted) {
        record Sorted(String key, Path file) {}
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> accepted.test(String.valueOf(file.getFileName())))
                    .map(file -> new Sorted(sortKey(String.valueOf(file.getFileName())), file))
                    .sorted(Comparator.comparing(Sorted::key).thenComparing(Sorted::file))
                    .map(Sorted::file)
                    .toList();
        } catch (IOException e) {
            throw FileErrors.cannotRead(directory.normalize(), e);
        }
    }

    /** The last number in the file's name, or -1. */
    static long lastNumber(Path file) {
        return NUMBER.matcher(String.valueOf(file.getFileName()))
                .results()
                .reduce((earlier, later) -> later)
                .filter(found -> found.group().length() <= 18)
                .map(found -> Long.parseLong(found.group()))
                .orElse(-1L);
    }

    private static String sortKey(String name) {
        return NUMBER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(found -> padded(found.group(), SORTED_DIGITS));
    }

    private static String padded(String number, int digits) {
        return "0".repeat(Math.max(0, digits - number.length())) + number;
    }
}
