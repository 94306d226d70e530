package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.ClipGain;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.Estimate;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.tables.Score.Statistic;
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

    private record CellValue(Results results, Estimate estimate, String comparison) {}

    private Results filtered(Results study) {
        Results results = study;
        for (Map.Entry<Dimension, List<String>> filter : only.entrySet()) {
            results = results.where(filter.getKey(), filter.getValue());
        }
        return results;
    }

    public Table apply(Results study) {
        Results results = filtered(study);
        return table(results, ordered(results, rows));
    }

    /** For rows that end with the method: the best comes first in each group of rows. */
    Table ranked(Results study) {
        Results results = filtered(study);
        List<Dimension> outer = rows.subList(0, rows.size() - 1);
        List<List<String>> lines = new ArrayList<>();
        for (List<String> values : ordered(results, outer)) {
            for (MethodDescription method : results.at(outer, values).ranking()) {
                lines.add(
                        Stream.concat(values.stream(), Stream.of(method.spec())).toList());
            }
        }
        return table(results, lines);
    }

    private Table table(Results results, List<List<String>> lines) {
        Measure lead = results.lead();
        List<Column> heads = new ArrayList<>();
        for (List<String> values : ordered(results, columns)) {
            scores.forEach(score -> heads.add(new Column(values, score)));
        }
        List<List<String>> labels = new ArrayList<>();
        List<Results> selections = new ArrayList<>();
        for (List<String> values : lines) {
            labels.add(labels(results, rows, values));
            selections.add(results.at(rows, values));
        }
        int singleRows = labels.size();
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
                .filter(i -> !heads.get(i).score.needsBaseline()
                        || figures.stream().anyMatch(row -> row.get(i).estimate.exists()))
                .boxed()
                .toList();

        List<List<Cell>> body = new ArrayList<>();
        for (int row = 0; row < figures.size(); row++) {
            List<Cell> cells =
                    new ArrayList<>(labels.get(row).stream().map(Cell::of).toList());
            for (int i : shown) {
                cells.add(cell(heads, figures.get(row), i, lead));
            }
            body.add(cells);
        }
        List<Column> kept = shown.stream().map(heads::get).toList();
        List<Statistic> statistics =
                kept.stream().map(head -> head.score.statistic()).toList();
        boolean seedGains = statistics.contains(Statistic.GAIN);
        return new Table(
                title,
                entries("Figures", results)
                        + note(results, statistics, seedGains || !statistics.contains(Statistic.CLIP_GAIN)),
                rows.size(),
                header(Dimension::title, kept, head -> heading(results, head, Measure::title)),
                body,
                paperForm(results, kept, note(results, statistics, seedGains), body.size() - singleRows));
    }

    /** Several scores for each value of the columns stand under one heading. */
    private PaperForm paperForm(Results results, List<Column> heads, String note, int summaryRows) {
        if (columns.isEmpty() || scores.size() == 1) {
            List<String> header = header(Dimension::title, heads, head -> heading(results, head, Measure::shortTitle));
            return PaperForm.plain(name, header, entries("Entries", results) + note, summaryRows);
        }
        return new PaperForm(
                name,
                header(dimension -> "", heads, head -> String.join(", ", values(results, head))),
                header(Dimension::title, heads, head -> title(head.score, results, Measure::shortTitle)),
                note,
                List.of(),
                summaryRows);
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
        return switch (head.score.statistic()) {
            case MEAN -> new CellValue(results, results.mean(metric), "");
            case GAIN -> {
                Estimate gain = results.gain(metric, baseline);
                yield new CellValue(results, gain, gain.asGain(metric.decimals()));
            }
            case CLIP_GAIN, WINS -> {
                ClipGain gain = ClipGain.of(results, metric, baseline);
                boolean wins = head.score.statistic() == Statistic.WINS;
                yield new CellValue(
                        results,
                        gain.estimate(),
                        wins ? gain.score() : gain.estimate().asGain(metric.decimals()));
            }
        };
    }

    private Cell cell(List<Column> heads, List<CellValue> row, int index, Measure lead) {
        CellValue figure = row.get(index);
        Score score = heads.get(index).score;
        Measure metric = score.metricOr(lead);
        if (!figure.estimate.exists()) {
            return Cell.of(figure.results.failures().isEmpty() ? "" : "failed");
        }
        if (score.needsBaseline()) {
            return Cell.of(figure.comparison);
        }
        if (metric == Metric.CONCEAL_MS_PER_PICTURE && figure.results.hasWarmTimes()) {
            return Cell.of(figure.estimate.withInterval(metric.decimals()));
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
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            String value = values.get(i);
            labels.add(
                    switch (dimensions.get(i)) {
                        case VIEW, LAYER -> value;
                        case SEQUENCE, ENCODING, LOSS -> results.names().of(value);
                        case METHOD ->
                            results.names()
                                    .of(results.where(Dimension.METHOD, Set.of(value))
                                            .distinct(Trial::method)
                                            .get(0));
                    });
        }
        return labels;
    }

    private List<String> header(
            Function<Dimension, String> ofLabels, List<Column> heads, Function<Column, String> ofFigures) {
        return Stream.concat(rows.stream().map(ofLabels), heads.stream().map(ofFigures))
                .toList();
    }

    private List<String> values(Results results, Column head) {
        List<String> words = labels(results, columns, head.values);
        for (int i = 0; i < words.size(); i++) {
            if (columns.get(i).splitsTrials()) {
                words.set(i, columns.get(i).title() + " " + words.get(i));
            }
        }
        return words;
    }

    private String heading(Results results, Column head, Function<Measure, String> naming) {
        List<String> words = values(results, head);
        if (columns.isEmpty() || !head.score.equals(scores.get(0))) {
            words.add(title(head.score, results, naming));
        }
        return String.join(", ", words);
    }

    private String title(Score score, Results results, Function<Measure, String> naming) {
        boolean ambiguous = score.statistic() == Statistic.CLIP_GAIN
                && scores.stream().anyMatch(other -> other.statistic() == Statistic.GAIN);
        return score.title(results.lead(), naming) + (ambiguous ? " by sequence" : "");
    }

    /** Names the score that the headings leave out. */
    private String entries(String word, Results results) {
        return columns.isEmpty() ? "" : word + ": " + title(scores.get(0), results, Measure::title) + ". ";
    }

    private String note(Results results, List<Statistic> shown, boolean seedIntervals) {
        List<String> base = new TreeMap<>(baseline)
                .values().stream().map(results.names()::of).toList();
        String gains = shown.stream().allMatch(Statistic.MEAN::equals)
                ? ""
                : "Gains are over " + String.join(", ", base) + ". ";
        String clips = !shown.contains(Statistic.CLIP_GAIN)
                ? ""
                : (seedIntervals ? " By sequence, ±" : " ±")
                        + " gives the paired 95% interval over sequences, each one sample.";
        String wins = shown.contains(Statistic.WINS) ? " Won–lost counts sequences." : "";
        boolean hidden = !rows.contains(Dimension.METHOD) && !columns.contains(Dimension.METHOD);
        String mark = hidden
                        && results.distinct(trial -> trial.method().usesLostInformation())
                                .contains(true)
                ? " A method uses lost information."
                : "";
        return gains + results.provenance(seedIntervals) + clips + wins + mark;
    }
}
