package org.mvconceal.workbench.sweep;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.masks.Ranges;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TomlFile;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.workbench.results.AddedMetric;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.tables.Pivot;
import org.mvconceal.workbench.tables.Score;
import org.mvconceal.workbench.tables.StandardTables;

/** Reads an experiment's {@code [[table]]} entries. */
final class TableReader {
    private final Map<Dimension, Set<String>> known;
    private final List<AddedMetric> added;
    private final String baseline;
    private final Parameters parameters;
    private final Set<String> names = new HashSet<>(StandardTables.NAMES);

    /** A reader for an experiment that has those values along each dimension but view and layer. */
    TableReader(Map<Dimension, Set<String>> known, List<AddedMetric> added, String baseline, Parameters parameters) {
        this.known = known;
        this.added = added;
        this.baseline = baseline;
        this.parameters = parameters;
    }

    Pivot read(TomlFile table) {
        String name = table.text("name");
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,99}")) {
            throw table.error("name", "a table's name becomes a file name; use letters, digits, '.', '_' and '-'");
        }
        if (!names.add(name.toLowerCase(Locale.ROOT))) {
            throw table.error("name", "there is a table " + Spelling.quote(name) + " already");
        }
        List<Dimension> rows = dimensions(table, "rows");
        List<Dimension> columns = dimensions(table, "columns");
        if (rows.isEmpty()
                || Stream.concat(rows.stream(), columns.stream()).distinct().count() < rows.size() + columns.size()) {
            throw table.error("rows", "a table needs rows, and may use each dimension once");
        }
        List<Score> scores = table.texts("scores").stream()
                .map(text -> Score.parse(text, added, problem -> table.error("scores", problem)))
                .toList();
        Map<Dimension, List<String>> only = new EnumMap<>(Dimension.class);
        Map<Dimension, String> base = new EnumMap<>(Dimension.class);
        TomlFile filters = table.table("only");
        TomlFile baselines = table.table("baseline");
        for (Dimension dimension : Dimension.values()) {
            if (filters.has(dimension.key())) {
                only.put(dimension, values(filters, dimension));
            }
            if (!dimension.splitsTrials() && baselines.has(dimension.key())) {
                base.put(dimension, require(baselines, dimension, parameters.text(baselines, dimension.key(), "")));
            }
        }
        return new Pivot(
                name,
                table.text("title", name),
                rows,
                columns,
                scores.isEmpty() ? List.of(Score.LEAD) : scores,
                only,
                base.isEmpty() ? Map.of(Dimension.METHOD, baseline) : base,
                table.flag("mean", false));
    }

    private static List<Dimension> dimensions(TomlFile table, String key) {
        return table.texts(key).stream()
                .map(text -> Values.choice(key, text, Dimension.class, problem -> table.error(key, problem)))
                .toList();
    }

    private List<String> values(TomlFile table, Dimension dimension) {
        if (dimension.splitsTrials()) {
            Ranges ranges = Objects.requireNonNull(parameters.ranges(table, dimension.key()));
            return IntStream.range(0, ViewLayout.MAX_VIEWS)
                    .filter(ranges::contains)
                    .mapToObj(Integer::toString)
                    .toList();
        }
        return parameters.texts(table, dimension.key()).stream()
                .map(value -> require(table, dimension, value))
                .toList();
    }

    private String require(TomlFile table, Dimension dimension, String value) {
        Set<String> values = Objects.requireNonNull(known.get(dimension));
        return values.stream()
                .filter(value::equals)
                .findFirst()
                .or(() -> values.stream().filter(value::equalsIgnoreCase).findFirst())
                .orElseThrow(() -> table.error(dimension.key(), Spelling.unknown(dimension.key(), value, values)));
    }
}
