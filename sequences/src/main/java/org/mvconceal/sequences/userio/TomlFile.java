package org.mvconceal.sequences.userio;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A TOML file, or one table in it. Keys match in any letter case and with hyphens or underscores, a single value serves
 * as a list of one, and numbers may be quoted. Getters without a fallback require their key. Ask for every key that you
 * know, then call {@link #rejectUnused()} on the file. Every error names the file and the line.
 */
public final class TomlFile {
    private static final int MAX_CHARACTERS = 1 << 20;

    private final Path file;
    private final int line;
    private final Map<String, TomlEntry> entries = new LinkedHashMap<>();
    private final Set<String> asked = new LinkedHashSet<>();
    private final Map<String, List<TomlFile>> children = new LinkedHashMap<>();

    private record TomlEntry(String typedKey, Object value, int line) {}

    private TomlFile(Path file, int line, @Nullable TomlTable table) {
        this.file = file;
        this.line = line;
        if (table == null) {
            return;
        }
        List<TomlEntry> found = new ArrayList<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
            found.add(new TomlEntry(entry.getKey(), entry.getValue(), position == null ? line : position.line()));
        }
        found.sort(Comparator.comparingInt(TomlEntry::line).thenComparing(TomlEntry::typedKey));
        for (TomlEntry entry : found) {
            if (entries.put(Spelling.fold(entry.typedKey), entry) != null) {
                throw errorAt(file, entry.line, Spelling.quote(entry.typedKey) + " is given twice");
            }
        }
    }

    public static TomlFile read(Path file) {
        return parse(TextFile.read(file), file);
    }

    /** Parses text at hand; {@code file} is for messages and for relative paths. */
    public static TomlFile parse(String text, Path file) {
        if (text.length() > MAX_CHARACTERS) {
            throw errorAt(file, 0, "is larger than 1 MB, the limit for a TOML file");
        }
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (TomlParseError e) {
            throw syntaxError(file, text, e);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            // The parser recurses on brackets, and trips over some malformed text instead of reporting it.
            throw new InputException(file + ": is not valid TOML; check its quotes and brackets", e);
        }
        if (result.hasErrors()) {
            throw syntaxError(file, text, result.errors().get(0));
        }
        return new TomlFile(file, 0, result);
    }

    private static InputException syntaxError(Path file, String text, TomlParseError error) {
        int line = error.position().line();
        String source = text.lines().skip(line - 1L).findFirst().orElse("").strip();
        String hint = "";
        if (source.matches("(?s).*[\u2018\u2019\u201C\u201D\u201E].*")) {
            hint = "; use straight quotes";
        } else if (source.contains("\\")) {
            hint = "; write a path with / or in 'single quotes'";
        } else if (source.matches("[^\\[]*=\\s*-?[0-9]+,[0-9]+.*")) {
            hint = "; write a decimal with a point, and a list in [brackets]";
        } else if (source.matches("[^\"']*=[\\s\\[]*\\p{L}.*")) {
            hint = "; text goes in quotes, and true and false in lower case";
        }
        String problem = String.valueOf(error.getMessage()).replaceAll("\\p{Cc}", " ");
        return errorAt(file, line, "bad TOML in " + Spelling.quote(source) + ": " + problem + hint);
    }

    public boolean has(String key) {
        asked.add(key);
        return entries.containsKey(Spelling.fold(key));
    }

    /** The keys as typed, in the file's order, for a table whose keys are the user's to choose. */
    public List<String> keys() {
        return entries.values().stream().map(TomlEntry::typedKey).toList();
    }

    /** A string, or the text of a number or a switch. */
    public String text(String key) {
        return scalar(key, require(key).value);
    }

    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    public int integer(String key, int min, int max) {
        return Values.integer(key, text(key), min, max, problem -> error(key, problem));
    }

    public int integer(String key, int fallback, int min, int max) {
        return has(key) ? integer(key, min, max) : fallback;
    }

    public double decimal(String key, double min, double max) {
        return Values.decimal(key, text(key), min, max, problem -> error(key, problem));
    }

    public double decimal(String key, double fallback, double min, double max) {
        return has(key) ? decimal(key, min, max) : fallback;
    }

    public boolean flag(String key, boolean fallback) {
        return has(key) ? Values.bool(key, text(key), problem -> error(key, problem)) : fallback;
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        return has(key)
                ? Values.choice(key, text(key), fallback.getDeclaringClass(), problem -> error(key, problem))
                : fallback;
    }

    /** A list of strings; empty if the key is absent. */
    public List<String> texts(String key) {
        return items(key).stream().map(item -> scalar(key, item)).toList();
    }

    /** A list of whole numbers; empty if the key is absent. */
    public List<Integer> integers(String key, int min, int max) {
        return texts(key).stream()
                .map(text -> Values.integer(key, text, min, max, problem -> error(key, problem)))
                .toList();
    }

    /** A list of finite numbers; empty if the key is absent. A matrix given as a list of rows comes row by row. */
    public List<Double> decimals(String key) {
        return items(key).stream()
                .flatMap(item -> asList(item).stream())
                .map(item -> Values.decimal(
                        key, scalar(key, item), -Double.MAX_VALUE, Double.MAX_VALUE, problem -> error(key, problem)))
                .toList();
    }

    /** A path that the value of {@code key} gives, taken from this file's directory unless it is absolute. */
    public Path resolve(String key, String path) {
        try {
            return file.resolveSibling(path.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw error(key, Spelling.quote(path) + " is not a file name");
        }
    }

    /** The table {@code [key]}; an empty one if the key is absent. */
    public TomlFile table(String key) {
        List<TomlFile> tables = tables(key);
        if (tables.size() > 1) {
            throw error(key, "there can be only one [" + key + "]");
        }
        return tables.isEmpty() ? new TomlFile(file, line, null) : tables.get(0);
    }

    /** The tables {@code [[key]]}; none if the key is absent. */
    public List<TomlFile> tables(String key) {
        return children.computeIfAbsent(Spelling.fold(key), folded -> {
            List<TomlFile> tables = new ArrayList<>();
            for (Object item : items(key)) {
                if (!(item instanceof TomlTable table)) {
                    throw error(key, key + " must be a table, as in [" + key + "]");
                }
                TomlEntry entry = require(key);
                int start = entry.value instanceof TomlArray array
                        ? array.inputPositionOf(tables.size()).line()
                        : entry.line;
                tables.add(new TomlFile(file, start, table));
            }
            return List.copyOf(tables);
        });
    }

    /** Refuses the first key, here or in a table below, that nothing has asked for. */
    public void rejectUnused() {
        if (!unused().isEmpty()) {
            TomlEntry entry = unused().get(0);
            throw errorAt(file, entry.line, Spelling.unknown("key", entry.typedKey, asked));
        }
        children.values().forEach(tables -> tables.forEach(TomlFile::rejectUnused));
    }

    /** An exception for a problem on the line of {@code key}, or of this table if the key is absent. */
    public InputException error(String key, String problem) {
        TomlEntry entry = entries.get(Spelling.fold(key));
        return errorAt(file, entry == null ? line : entry.line, problem);
    }

    private List<TomlEntry> unused() {
        Map<String, TomlEntry> unused = new LinkedHashMap<>(entries);
        asked.forEach(key -> unused.remove(Spelling.fold(key)));
        return List.copyOf(unused.values());
    }

    private TomlEntry require(String key) {
        asked.add(key);
        TomlEntry entry = entries.get(Spelling.fold(key));
        if (entry != null) {
            return entry;
        }
        throw Spelling.nearest(key, unused().stream().map(TomlEntry::typedKey).toList())
                .map(typed -> error(typed, Spelling.unknown("key", typed, List.of(key))))
                .orElse(error(key, "the key '" + key + "' is missing"));
    }

    private List<Object> items(String key) {
        return has(key) ? asList(require(key).value) : List.of();
    }

    private static List<Object> asList(Object value) {
        return value instanceof TomlArray array ? array.toList() : List.of(value);
    }

    private String scalar(String key, Object value) {
        if (value instanceof TomlArray || value instanceof TomlTable) {
            throw error(key, key + " has a list or a table where a single value belongs");
        }
        return value.toString();
    }

    private static InputException errorAt(Path file, int line, String problem) {
        return new InputException(file + (line > 0 ? ":" + line : "") + ": " + problem);
    }
}
