package org.mvconceal.workbench.sweep;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.sequences.userio.TomlFile;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.results.AddedMetric;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.study.Presentation;
import org.mvconceal.workbench.study.TrialGrid;
import org.mvconceal.workbench.tables.Pivot;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.Toolbox;

/** An experiment file, read and checked; docs/experiments.md describes it. */
public record Experiment(
        String title,
        DisplayNames names,
        List<TrialGrid> grids,
        String baseline,
        List<Pivot> tables,
        Optional<String> rankBy) {
    /** From this version on, each sequence has its own loss patterns. A file that states no version has version 1. */
    private static final int OWN_PATTERNS = 2;

    private static final int VERSION = 2;

    /**
     * Reads a file.
     *
     * @param settings values for its parameters
     * @param cache where its streams will be encoded
     * @param toolbox reads its methods and metrics, and learns its decoders
     * @param chosen methods to run in place of its own; or none
     * @param quoted the specs of methods whose results come from another run
     */
    public static Experiment read(
            Path path,
            Map<String, String> settings,
            StreamCache cache,
            Toolbox toolbox,
            List<MethodSpec> chosen,
            List<String> quoted) {
        TomlFile file = TomlFile.read(path);
        int version = file.integer("version", 1, 1, Integer.MAX_VALUE);
        if (version > VERSION) {
            throw file.error(
                    "version", "this release reads experiments up to version " + VERSION + "; use a newer one");
        }
        Parameters parameters = new Parameters(file.table("parameters"), settings);
        String title = parameters.text(
                file, "title", String.valueOf(path.getFileName()).replaceFirst("(?i)\\.toml$", ""));
        String named = parameters.text(file, "baseline", "");
        List<TomlFile> tables = file.tables("table");
        file.tables("decoder").forEach(table -> DecoderReader.read(table, parameters, toolbox));
        List<String> specs = parameters.texts(file, "metrics");
        List<MetricSpec> metrics = Parameters.within(file, "metrics", () -> toolbox.metrics(specs, List.of()));
        List<AddedMetric> added = metrics.stream().map(MetricSpec::measure).toList();
        Optional<String> rankBy =
                file.has("rank-by") ? Optional.of(parameters.text(file, "rank-by", "")) : Optional.empty();
        rankBy.ifPresent(column -> Parameters.within(file, "rank-by", () -> Measure.forRanking(column, added)));
        TrialGridReader reader = new TrialGridReader(file, parameters, cache, toolbox, chosen);
        List<TrialGrid> grids = reader.read(metrics, version >= OWN_PATTERNS);
        Set<String> shown = new LinkedHashSet<>(quoted);
        shown.addAll(methods(grids));
        Set<String> all = new LinkedHashSet<>(shown);
        all.addAll(reader.listedMethods());

        Map<Dimension, Set<String>> known = Map.of(
                Dimension.SEQUENCE,
                        values(grids, each -> Stream.of(each.source().sequence())),
                Dimension.ENCODING,
                        values(grids, each -> Stream.of(each.source().encoding())),
                Dimension.LOSS, values(grids, each -> each.losses().stream().map(LossPlan::label)),
                Dimension.METHOD, all);
        String baseline = grids.isEmpty()
                ? ""
                : Parameters.within(
                        file,
                        "baseline",
                        () -> Presentation.chooseBaseline(named, List.copyOf(named.isEmpty() ? shown : all)));
        List<Pivot> pivots = tables.stream()
                .map(new TableReader(known, added, baseline, parameters)::read)
                .toList();
        DisplayNames names = NameReader.read(file.table("names"), known, parameters);
        file.rejectUnused();
        if (grids.isEmpty()) {
            throw file.error("sequence", "an experiment needs at least one [[sequence]]");
        }
        return new Experiment(title, names, grids, baseline, pivots, rankBy);
    }

    /** The specs of its methods. */
    public Set<String> methods() {
        return methods(grids);
    }

    private static Set<String> methods(List<TrialGrid> grids) {
        return values(
                grids,
                each -> each.methods().stream()
                        .map(method -> method.description().spec()));
    }

    private static Set<String> values(List<TrialGrid> grids, Function<TrialGrid, Stream<String>> values) {
        return grids.stream().flatMap(values).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
