package org.mvconceal.workbench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.workbench.report.FigureFiles.Figure;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.QuantiserSeries;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialResult;

/** Chooses a study's plots, and has them drawn and written. */
final class Figures {
    private final FigureFiles files;
    private final DisplayNames names;
    private final @Nullable Charts charts;

    Figures(FigureFiles files, Results study) {
        this.files = files;
        names = study.names();
        charts = files.font().map(font -> new Charts(study, font)).orElse(null);
    }

    /** A plot for each family of losses that has several rates: the mean over sequences first, then each stream's. */
    List<Figure> byRate(Results results) {
        List<Figure> means = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        Results rated = results.where(trial -> !Double.isNaN(trial.condition().rate()));
        for (String encoding : rated.values(Dimension.ENCODING)) {
            for (Results family : families(rated.where(Dimension.ENCODING, Set.of(encoding)))) {
                if (hasMean(family)) {
                    String name = first(family).family();
                    means.addAll(draw(
                            "rate",
                            words("mean", encoding, name),
                            family,
                            each -> each.byRate(family, words(meanOver(family), names.of(encoding), name))));
                }
            }
        }
        for (StreamDescription stream : rated.distinct(trial -> trial.condition().stream())) {
            for (Results family :
                    families(rated.where(trial -> trial.condition().stream().equals(stream)))) {
                String name = first(family).family();
                figures.addAll(draw(
                        "rate",
                        words(stream.label(), name),
                        family,
                        each -> each.byRate(family, words(names.of(stream), name))));
            }
        }
        return Stream.concat(means.stream(), figures.stream()).toList();
    }

    private static List<Results> families(Results results) {
        return results.distinct(trial -> trial.condition().family()).stream()
                .map(family -> results.where(trial -> trial.condition().family().equals(family)))
                .filter(family ->
                        family.distinct(trial -> trial.condition().rate()).size() > 1)
                .toList();
    }

    /** Whether several sequences have all the same losses and methods. */
    private static boolean hasMean(Results results) {
        int sequences = results.values(Dimension.SEQUENCE).size();
        return sequences > 1
                && results.isBalanced()
                && results.distinct(Trial::condition).size()
                        == sequences * results.values(Dimension.LOSS).size();
    }

    /** A plot for each series of quantisers: the means over sequences first, then each sequence's. */
    List<Figure> rateDistortion(Results results) {
        List<QuantiserSeries> all = QuantiserSeries.in(results);
        Stream<QuantiserSeries> means =
                all.stream().filter(series -> series.sequences().size() > 1);
        Stream<QuantiserSeries> singles =
                all.stream().flatMap(series -> series.sequences().stream().map(series::of));
        return Stream.concat(means, singles)
                .flatMap(series -> rateDistortion(series).stream())
                .toList();
    }

    private List<Figure> rateDistortion(QuantiserSeries series) {
        boolean mean = series.sequences().size() > 1;
        String sequence = series.sequences().get(0);
        String loss = series.loss().equals("none") ? "" : series.loss();
        String what =
                words(mean ? meanOver(series.results()) : names.of(sequence), series.name(names::of), names.of(loss));
        return draw(
                "rd",
                words(mean ? "mean" : sequence, series.name(UnaryOperator.identity()), loss),
                series.results(),
                each -> each.rateDistortion(series, what));
    }

    /** A plot for each view under one condition. */
    List<Figure> byPicture(Results results) {
        List<TrialResult> firstSeed = firstSeed(results);
        SortedMap<Integer, Map<MethodDescription, Curve>> views = new TreeMap<>();
        for (TrialResult result : firstSeed) {
            Curve.of(result)
                    .forEach((view, curve) -> views.computeIfAbsent(view, v -> new LinkedHashMap<>())
                            .put(result.trial().method(), curve));
        }
        List<Figure> figures = new ArrayList<>();
        views.forEach((view, curves) -> {
            Trial trial = firstSeed.get(0).trial();
            figures.addAll(draw(
                    "pictures",
                    trial.condition().label() + ", view " + view,
                    results,
                    each -> each.byPicture(curves, results, trial, view)));
        });
        return figures;
    }

    /** The trials of the first seed that did not fail, best method first. */
    private static List<TrialResult> firstSeed(Results results) {
        int seed = results.all().get(0).trial().seed();
        return results.ranking().stream()
                .flatMap(method -> results.where(method).all().stream())
                .filter(result -> result.trial().seed() == seed && result.failure() == null)
                .toList();
    }

    /** A plot for each loss, of the means over sequences. */
    List<Figure> meanTime(Results results) {
        List<Figure> figures = new ArrayList<>();
        for (String loss : results.lossesWithMeans()) {
            Results under = results.where(Dimension.LOSS, Set.of(loss));
            figures.addAll(byTime(under, words("mean", loss), words(meanOver(under), names.of(loss))));
        }
        return figures;
    }

    List<Figure> byTime(Results results, Condition condition) {
        return byTime(results, condition.label(), names.of(condition));
    }

    private List<Figure> byTime(Results results, String subject, String what) {
        boolean timed = results.distinct(Trial::method).stream()
                .map(results::where)
                .anyMatch(own -> own.mean(Metric.CONCEAL_MS_PER_PICTURE).exists()
                        && own.mean(results.lead()).exists());
        return timed ? draw("time", subject, results, each -> each.byTime(results, what)) : List.of();
    }

    List<Figure> sources(Results results, Condition condition) {
        return charts == null
                ? List.of()
                : List.of(files.write("sources", condition.label(), charts.sources(results, names.of(condition))));
    }

    /** None without a font or without scores. The {@code subject} names the files, so it holds no display name. */
    private List<Figure> draw(String kind, String subject, Results results, Function<Charts, Chart> chart) {
        boolean scored = results.distinct(Trial::method).stream()
                .anyMatch(method -> results.where(method).mean(results.lead()).exists());
        return charts != null && scored ? List.of(files.write(kind, subject, chart.apply(charts))) : List.of();
    }

    private static Condition first(Results results) {
        return results.all().get(0).trial().condition();
    }

    private static String meanOver(Results results) {
        return "mean over " + results.values(Dimension.SEQUENCE).size() + " sequences";
    }

    private static String words(String... words) {
        return Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(", "));
    }
}
