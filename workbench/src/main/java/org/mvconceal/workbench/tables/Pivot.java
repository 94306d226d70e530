package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.Estimate;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.tables.Table.Cell;

/**
 * A recipe for a table. Dimensions that are in neither its rows nor its columns are averaged over, or pooled in the
 * case of views and layers.
 *
 * @param name the name of its files
 * @param only the values to keep, along some dimensions
 * @param baseline what gains are measured from
 * @param mean whether the last rows average over the first dimension of the rows
 */
public record Pivot(
        String name,
        String title,
        List<Dimension> rows,
        List<Dimension> columns,
        List<Score> scores,
        Map<Dimension, List<String>> only,
        Map<Dimension, String> baseline,
        boolean mean) {
    private record Column(List<String> values, Score score) {}

    private record CellValue(Results results, Estimate estimate) {}

    public Table apply(Results study) {
        Results results = study;
        for (Map.Entry<Dimension, List<String>> filter : only.entrySet()) {
            results = results.where(filter.getKey(), filter.getValue());
        }
        Measure lead = results.lead();
        List<Column> heads = new ArrayList<>();
        for (List<String> values : ordered(results, columns)) {
            scores.forEach(score -> heads.add(new Column(values, score)));
        }
        List<List<String>> labels = new ArrayList<>();
        List<Results> selections = new ArrayList<>();
        for (List<String> values : ordered(results, rows)) {
            labels.add(labels(results, rows, values));
            selections.add(results.at(rows, values));
        }
        if (mean && results.values(rows.get(0)).size() > 1) {
            List<Dimension> rest = rows.subList(1, rows.size());
            for (List<String> values : ordered(results, rest)) {
                String word = rows.get(0).splitsTrials() ? "All" : "Mean";
                labels.add(Stream.concat(Stream.of(word), labels(results, rest, values).stream())
                        .toList());
                selections.add(results.at(rest, values));
            }
        }
        List<List<CellValue>> figures = selections.stream()
                .map(row -> heads.stream().map(head -> figure(row, head, lead)).toList())
                .toList();
        List<Integer> shown = IntStream.range(0, heads.size())
                .filter(i -> !heads.get(i).score.gain()
                        || figures.stream().anyMatch(row -> row.get(i).estimate.exists()))
                .boxed()
                .toList();

        List<String> header =
                new ArrayList<>(rows.stream().map(Dimension::title).toList());
        for (int i : shown) {
            header.add(heading(results, heads.get(i), lead));
        }
        List<List<Cell>> body = new ArrayList<>();
        for (int row = 0; row < figures.size(); row++) {
            List<Cell> cells =
                    new ArrayList<>(labels.get(row).stream().map(Cell::of).toList());
            for (int i : shown) {
                cells.add(cell(heads, figures.get(row), i, lead));
            }
            body.add(cells);
        }
        return new Table(
                title,
                note(
                        results,
                        lead,
                        shown.stream().anyMatch(i -> heads.get(i).score.gain())),
                rows.size(),
                header,
                body);
    }

    /** The combinations, with each filtered dimension in the order of its filter. */
    private List<List<String>> ordered(Results results, List<Dimension> dimensions) {
        Comparator<List<String>> order = Comparator.comparingInt(List::size);
        for (int i = 0; i < dimensions.size(); i++) {
            int position = i;
            List<String> values = only.getOrDefault(dimensions.get(i), results.values(dimensions.get(i)));
            order = order.thenComparingInt(combination -> values.indexOf(combination.get(position)));
        }
        return results.combinations(dimensions).stream().sorted(order).toList();
    }

    private CellValue figure(Results row, Column head, Measure lead) {
        Results results = row.at(columns, head.values);
        Measure metric = head.score.metricOr(lead);
        return new CellValue(results, head.score.gain() ? results.gain(metric, baseline) : results.mean(metric));
    }

    private Cell cell(List<Column> heads, List<CellValue> row, int index, Measure lead) {
        CellValue figure = row.get(index);
        Score score = heads.get(index).score;
        Measure metric = score.metricOr(lead);
        if (!figure.estimate.exists()) {
            return Cell.of(figure.results.failures().isEmpty() ? "" : "failed");
        }
        if (score.gain()) {
            return Cell.of(figure.estimate.asGain(metric.decimals()));
        }
        List<Double> rivals = IntStream.range(0, row.size())
                .filter(i -> i != index
                        && heads.get(i).score.equals(score)
                        && row.get(i).estimate.exists())
                .mapToObj(i -> metric.better().merit(row.get(i).estimate.mean()))
                .toList();
        boolean best = metric.better() != Measure.Better.NEITHER
                && columns.equals(List.of(Dimension.METHOD))
                && !rivals.isEmpty()
                && metric.better().merit(figure.estimate.mean()) >= Collections.max(rivals);
        return new Cell(Numbers.fixed(figure.estimate.mean(), metric.decimals()), best);
    }

    private static List<String> labels(Results results, List<Dimension> dimensions, List<String> values) {
        List<String> labels = new ArrayList<>(values);
        int method = dimensions.indexOf(Dimension.METHOD);
        if (method >= 0) {
            labels.set(
                    method,
                    results.where(Dimension.METHOD, Set.of(values.get(method)))
                            .distinct(Trial::method)
                            .get(0)
                            .label());
        }
        return labels;
    }

    private String heading(Results results, Column head, Measure lead) {
        List<String> words = labels(results, columns, head.values);
        for (int i = 0; i < words.size(); i++) {
            if (columns.get(i).splitsTrials()) {
                words.set(i, columns.get(i).title() + " " + words.get(i));
            }
        }
        if (columns.isEmpty() || !head.score.equals(scores.get(0))) {
            words.add(head.score.title(lead));
        }
        return String.join(", ", words);
    }

    private String note(Results results, Measure lead, boolean showsGain) {
        String figures = columns.isEmpty() ? "" : "Figures: " + scores.get(0).title(lead) + ". ";
        String gains = !showsGain ? "" : "Gains are over " + String.join(", ", new TreeMap<>(baseline).values()) + ". ";
        boolean hidden = !rows.contains(Dimension.METHOD) && !columns.contains(Dimension.METHOD);
        String mark = hidden
                        && results.distinct(trial -> trial.method().usesLostInformation())
                                .contains(true)
                ? " A method uses lost information."
                : "";
        return figures + gains + results.provenance() + mark;
    }
}
