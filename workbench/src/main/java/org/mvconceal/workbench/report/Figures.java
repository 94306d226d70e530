package org.mvconceal.workbench.report;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialResult;

/** Draws a study's plots, writes each as an SVG file, and hands it on for the page. */
final class Figures {
    private static final int LONGEST_NAME = 80;

    /** A plot on the page: its file, a description, and its content as a data URL. */
    record Figure(String file, String description, String url) {}

    private final OutputDirectory directory;
    private final Charts charts;
    private final boolean canDraw = hasFonts();
    private final Set<String> names = new HashSet<>();
    private long characters;

    Figures(OutputDirectory directory, List<MethodDescription> methods) {
        this.directory = directory;
        charts = new Charts(methods);
    }

    /** Laying out text needs a font, which the Java of a compute node may lack. */
    private static boolean hasFonts() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 1)
                            .getStringBounds("x", new FontRenderContext(null, false, true))
                            .getWidth()
                    > 0;
        } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
            return false;
        }
    }

    boolean canDraw() {
        return canDraw;
    }

    /** The size of all figures so far. */
    long characters() {
        return characters;
    }

    /** A plot for each stream and family of losses that has several rates. */
    List<Figure> byRate(Results results) {
        List<Figure> figures = new ArrayList<>();
        Results rated = results.where(trial -> !Double.isNaN(trial.condition().rate()));
        for (StreamDescription stream : rated.distinct(trial -> trial.condition().stream())) {
            Results ofStream = rated.where(trial -> trial.condition().stream().equals(stream));
            for (String family : ofStream.distinct(trial -> trial.condition().family())) {
                Results curve =
                        ofStream.where(trial -> trial.condition().family().equals(family));
                if (curve.distinct(trial -> trial.condition().rate()).size() > 1 && isScored(curve)) {
                    figures.add(figure("rate", stream.label() + ", " + family, charts.byRate(curve)));
                }
            }
        }
        return figures;
    }

    /** A plot for each view under one condition. */
    List<Figure> byPicture(Results results) {
        List<TrialResult> firstSeed = isScored(results) ? firstSeed(results) : List.of();
        SortedMap<Integer, Map<MethodDescription, Curve>> views = new TreeMap<>();
        for (TrialResult result : firstSeed) {
            Curve.of(result)
                    .forEach((view, curve) -> views.computeIfAbsent(view, v -> new LinkedHashMap<>())
                            .put(result.trial().method(), curve));
        }
        List<Figure> figures = new ArrayList<>();
        views.forEach((view, curves) -> {
            Trial trial = firstSeed.get(0).trial();
            figures.add(figure(
                    "pictures",
                    trial.condition().label() + ", view " + view,
                    charts.byPicture(curves, trial, view, results.lead())));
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

    List<Figure> byTime(Results results, Condition condition) {
        boolean timed = results.distinct(Trial::method).stream()
                .anyMatch(method -> results.where(method)
                        .mean(Metric.CONCEAL_MS_PER_PICTURE)
                        .exists());
        return isScored(results) && timed
                ? List.of(figure("time", condition.label(), charts.byTime(results, condition)))
                : List.of();
    }

    List<Figure> sources(Results results, Condition condition) {
        return canDraw ? List.of(figure("sources", condition.label(), charts.sources(results, condition))) : List.of();
    }

    private boolean isScored(Results results) {
        return canDraw
                && results.distinct(Trial::method).stream()
                        .anyMatch(method ->
                                results.where(method).mean(results.lead()).exists());
    }

    Figure figure(String kind, String description, String svg) {
        String words = (kind + "-" + description)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("-$", "");
        String stem = words.substring(0, Math.min(words.length(), LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !names.add(name) || !directory.isWritable("plots/" + name + ".svg"); copy++) {
            name = stem + "-" + copy;
        }
        directory.write("plots/" + name + ".svg", svg);
        String url =
                "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
        characters += url.length();
        return new Figure(name + ".svg", description, url);
    }
}
