package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.results.Estimate;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.QuantiserSeries;
import org.mvconceal.workbench.results.RateCurve;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.tables.Table.Cell;

/** Bjøntegaard's differences from the baseline, for a study with several quantisers. */
final class BdTables {
    /** The names that {@link #of} uses. */
    static final List<String> NAMES = List.of("bd-psnr", "bd-rate");

    /** A row, with the series of each sequence that it averages over. */
    private record Line(String sequence, QuantiserSeries series, List<QuantiserSeries> parts) {}

    private final Results results;
    private final DisplayNames names;
    private final MethodDescription baseline;
    private final List<MethodDescription> others;
    private final List<Line> lines = new ArrayList<>();
    private final int means;

    private BdTables(Results results, List<QuantiserSeries> all, MethodDescription baseline) {
        this.results = results;
        this.baseline = baseline;
        names = results.names();
        others = results.distinct(Trial::method).stream()
                .filter(method -> !method.equals(baseline))
                .toList();
        for (String sequence : results.values(Dimension.SEQUENCE)) {
            all.stream()
                    .filter(series -> series.sequences().contains(sequence))
                    .forEach(series -> lines.add(new Line(names.of(sequence), series, List.of(series.of(sequence)))));
        }
        int single = lines.size();
        all.stream()
                .filter(series -> series.sequences().size() > 1)
                .forEach(series -> lines.add(new Line(
                        "Mean",
                        series,
                        series.sequences().stream().map(series::of).toList())));
        means = lines.size() - single;
    }

    /** The tables by the names of their files; none without a series of quantisers, the baseline and another method. */
    static Map<String, Table> of(Results results, String baseline) {
        List<QuantiserSeries> all = QuantiserSeries.in(results);
        List<MethodDescription> methods = results.distinct(Trial::method);
        Optional<MethodDescription> anchor = methods.stream()
                .filter(method -> method.spec().equals(baseline))
                .findFirst();
        Map<String, Table> tables = new LinkedHashMap<>();
        if (!all.isEmpty() && anchor.isPresent() && methods.size() > 1) {
            BdTables maker = new BdTables(results, all, anchor.get());
            String undefined = "Negative is better; a dash marks curves that do not rise, or share no PSNR. ";
            tables.put(NAMES.get(0), maker.table(NAMES.get(0), "BD-PSNR (dB)", "", RateCurve::bdPsnr, 2));
            tables.put(NAMES.get(1), maker.table(NAMES.get(1), "BD-rate (%)", undefined, RateCurve::bdRate, 1));
        }
        return tables;
    }

    private Table table(
            String name,
            String what,
            String remark,
            ToDoubleBiFunction<RateCurve, RateCurve> difference,
            int decimals) {
        boolean named =
                lines.stream().anyMatch(line -> !line.series.name(names::of).isEmpty());
        List<String> labels = named ? List.of("Sequence", "Encoding", "Loss") : List.of("Sequence", "Loss");
        List<List<Cell>> rows = new ArrayList<>();
        for (Line line : lines) {
            List<String> cells = new ArrayList<>(List.of(line.sequence, names.of(line.series.loss())));
            if (named) {
                cells.add(1, line.series.name(names::of));
            }
            for (MethodDescription method : others) {
                double mean = line.parts.stream()
                        .mapToDouble(part -> difference.applyAsDouble(part.curve(method), part.curve(baseline)))
                        .average()
                        .orElseThrow();
                cells.add(new Estimate(mean, Double.NaN).asGain(decimals));
            }
            rows.add(cells.stream().map(Cell::of).toList());
        }
        List<String> header =
                Stream.concat(labels.stream(), others.stream().map(names::of)).toList();
        List<String> counts = lines.stream()
                .map(line -> line.series.encodings().size())
                .distinct()
                .sorted()
                .map(String::valueOf)
                .toList();
        String note =
                "From PSNR-Y at " + String.join(" or ", counts) + " quantisers. " + remark + results.provenance(false);
        return new Table(
                what + " against " + names.of(baseline),
                note,
                labels.size(),
                header,
                rows,
                PaperForm.plain(name, header, note, means));
    }
}
