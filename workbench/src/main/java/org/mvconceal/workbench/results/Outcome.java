package org.mvconceal.workbench.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A finished trial.
 *
 * @param file its {@link TrialFile}, unless it failed
 * @param parts its sums by view and temporal layer, in that order
 * @param failure why it failed, or null
 */
public record Outcome(
        Trial trial, Path file, List<Part> parts, @Nullable String failure) {
    /** The pictures of one temporal layer of one view. */
    public record Part(int view, int layer, Tally tally) {}

    public static Outcome read(Trial trial, Path file) {
        SortedMap<Integer, SortedMap<Integer, Tally>> views = new TreeMap<>();
        TrialFile.read(
                file,
                score -> views.computeIfAbsent(score.view(), view -> new TreeMap<>())
                        .computeIfAbsent(score.layer(), layer -> new Tally())
                        .add(score.tally()));
        List<Part> parts = new ArrayList<>();
        views.forEach((view, layers) -> layers.forEach((layer, tally) -> parts.add(new Part(view, layer, tally))));
        return new Outcome(trial, file, parts, null);
    }

    public static Outcome failed(Trial trial, Path file, String failure) {
        return new Outcome(trial, file, List.of(), failure);
    }

    public List<Integer> views() {
        return parts.stream().map(Part::view).distinct().toList();
    }

    /** The sums over some of the parts. */
    public Tally tally(Predicate<Part> wanted) {
        Tally total = new Tally();
        parts.stream().filter(wanted).forEach(part -> total.add(part.tally()));
        return total;
    }
}
