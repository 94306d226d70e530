package org.mvconceal.workbench.sweep;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mvconceal.sequences.userio.TomlFile;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.DisplayNames;

/** Reads an experiment's {@code [names]}. */
final class NameReader {
    private NameReader() {}

    /** The names for an experiment that has those values along its dimensions. */
    static DisplayNames read(TomlFile table, Map<Dimension, Set<String>> known, Parameters parameters) {
        List<String> values = Stream.of(Dimension.values())
                .flatMap(dimension -> known.getOrDefault(dimension, Set.of()).stream())
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
        DisplayNames names = DisplayNames.NONE;
        for (String key : table.keys()) {
            DisplayNames before = names;
            String name = parameters.text(table, key, "");
            names = Parameters.within(table, key, () -> before.with(key, name, values));
        }
        return names;
    }
}
