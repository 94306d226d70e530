package org.mvconceal.workbench.sweep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvconceal.masks.LossException;
import org.mvconceal.masks.Ranges;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.MissingInputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TomlFile;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.data.DataDirectory;
import org.mvconceal.workbench.input.StreamFiles;

/** An experiment's {@code [parameters]}, which stand in its strings as {@code ${name}}. */
final class Parameters {
    private static final Pattern USE = Pattern.compile("\\$\\{([\\w-]+)}");

    private final Map<String, String> values = new LinkedHashMap<>();

    /** The file's defaults, with the user's settings in their place. A default may use the parameters above it. */
    Parameters(TomlFile table, Map<String, String> settings) {
        Map<String, String> set = new HashMap<>();
        settings.forEach((key, value) -> set.put(Spelling.fold(key), value));
        for (String key : table.keys()) {
            String fallback = USE.matcher(table.text(key))
                    .replaceAll(use ->
                            Matcher.quoteReplacement(values.getOrDefault(Spelling.fold(use.group(1)), use.group())));
            values.put(Spelling.fold(key), set.getOrDefault(Spelling.fold(key), fallback));
        }
        for (String key : settings.keySet()) {
            if (!values.containsKey(Spelling.fold(key))) {
                throw new InputException(unknown(key));
            }
        }
    }

    private String unknown(String name) {
        return values.isEmpty()
                ? "the experiment declares no parameter " + Spelling.quote(name) + " under [parameters]"
                : Spelling.unknown("parameter", name, values.keySet());
    }

    String text(TomlFile table, String key, String fallback) {
        return expand(table, key, table.text(key, fallback));
    }

    List<String> texts(TomlFile table, String key) {
        return table.texts(key).stream().map(text -> expand(table, key, text)).toList();
    }

    /** Names of files, relative to the experiment. */
    List<Path> paths(TomlFile table, String key) {
        return texts(table, key).stream().map(text -> table.resolve(key, text)).toList();
    }

    /** Files that must exist, relative to the experiment; {@code cam_%d.yuv} stands for all its matches. */
    List<Path> files(TomlFile table, String key) {
        List<Path> names = paths(table, key);
        return within(table, key, () -> {
            try {
                List<Path> files = VideoFiles.views(names);
                files.forEach(name -> VideoFiles.filesOf(name).forEach(InputFile::requireExists));
                return files;
            } catch (MissingInputException e) {
                throw new InputException(e.getMessage() + advice(key, e.name()), e);
            }
        });
    }

    /** How to get a missing file. An experiment that has the parameter {@code data} reads the data directory. */
    private String advice(String key, Path missing) {
        String source =
                values.containsKey("data") ? DataDirectory.advice(missing, true) : DataDirectory.advice(missing);
        List<CustomaryClip> clips = key.equals("views") ? CustomaryClip.candidates(missing) : List.of();
        return clips.isEmpty()
                ? source
                : source + "; your own " + StreamFiles.stem(clips.get(0).file())
                        + ".y4m or .yuv serves, there or in --footage DIR";
    }

    /** A whole number, which a parameter may give. */
    int integer(TomlFile table, String key, int fallback, int min) {
        return table.has(key)
                ? Values.integer(
                        key, text(table, key, ""), min, Integer.MAX_VALUE, problem -> table.error(key, problem))
                : fallback;
    }

    /** Numbers given as a list or as text such as {@code 1-5}; null if the key is absent. */
    @Nullable
    Ranges ranges(TomlFile table, String key) {
        String text = String.join(",", texts(table, key));
        return table.has(key) ? within(table, key, () -> Ranges.parse(text)) : null;
    }

    /** Runs a reader, and gives its complaint the key's file and line. */
    static <T> T within(TomlFile table, String key, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException | LossException e) {
            throw table.error(key, String.valueOf(e.getMessage()));
        }
    }

    private String expand(TomlFile table, String key, String text) {
        return USE.matcher(text).replaceAll(use -> {
            String value = values.get(Spelling.fold(use.group(1)));
            if (value == null) {
                throw table.error(key, unknown(use.group(1)));
            }
            return Matcher.quoteReplacement(value);
        });
    }
}
