package org.mvconceal.workbench.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.workbench.results.StreamDescription.Aligned;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;
import org.mvconceal.workbench.results.TrialResult.ViewScores;

/** The results of a study's trials, or a selection of them, in the order of its lists. */
public final class Results {
    private static final List<Dimension> TRIAL_DIMENSIONS =
            List.of(Dimension.SEQUENCE, Dimension.ENCODING, Dimension.LOSS, Dimension.METHOD);

    /** Finds a trial's partner anywhere in the study, selected or not. */
    private record Address(List<String> values, int seed) {
        static Address of(Trial trial, Map<Dimension, String> replaced) {
            return new Address(
                    TRIAL_DIMENSIONS.stream()
                            .map(d -> replaced.getOrDefault(d, d.of(trial)))
                            .toList(),
                    trial.seed());
        }
    }

    /**
     * What all selections share.
     *
     * @param lacking by condition, the views for which some method gives no pictures
     */
    private record Whole(
            Map<Address, TrialResult> trials,
            Map<Condition, Set<Integer>> lacking,
            List<AddedMetric> added,
            @Nullable Measure lead,
            DisplayNames names) {}

    private final Whole study;
    private final List<TrialResult> results;
    private final BiPredicate<Trial, ViewScores> selected;

    public Results(List<TrialResult> results) {
        this(results, List.of(), null);
    }

    /** Results with these added metrics, ranked by {@code lead}, or by PSNR if that is null. */
    public Results(List<TrialResult> results, List<AddedMetric> added, @Nullable Measure lead) {
        this(
                new Whole(new HashMap<>(), new HashMap<>(), added, lead, DisplayNames.NONE),
                results,
                (trial, part) -> true);
        for (TrialResult result : results) {
            study.trials.put(Address.of(result.trial(), Map.of()), result);
            result.parts().stream()
                    .filter(part -> part.tally().get(Tally.Sum.PICTURES) == 0)
                    .forEach(part -> study.lacking
                            .computeIfAbsent(result.trial().condition(), condition -> new TreeSet<>())
                            .add(part.view()));
        }
    }

    private Results(Whole study, List<TrialResult> results, BiPredicate<Trial, ViewScores> selected) {
        this.study = study;
        this.results = results;
        this.selected = selected;
    }

    /** The same results, to be shown under these names. */
    public Results named(DisplayNames names) {
        return new Results(new Whole(study.trials, study.lacking, study.added, study.lead, names), results, selected);
    }

    public DisplayNames names() {
        return study.names;
    }

    public List<AddedMetric> added() {
        return study.added;
    }

    public List<TrialResult> all() {
        return results;
    }

    public List<TrialResult> failures() {
        return results.stream().filter(result -> result.failure() != null).toList();
    }

    /** The selection without the trials that failed. */
    public Results succeeded() {
        return having(result -> result.failure() == null);
    }

    /** The selection without the trials that are quoted from another run, and so have no single pictures. */
    public Results own() {
        return having(result -> !result.isQuoted());
    }

    private Results having(Predicate<TrialResult> wanted) {
        return new Results(study, results.stream().filter(wanted).toList(), selected);
    }

    /** The methods that are quoted from another run. */
    public List<MethodDescription> quotedMethods() {
        return having(TrialResult::isQuoted).distinct(Trial::method);
    }

    /** The distinct values of something about the trials. */
    public <T> List<T> distinct(Function<Trial, T> property) {
        return results.stream()
                .map(result -> property.apply(result.trial()))
                .distinct()
                .toList();
    }

    /** The distinct combinations of values along the dimensions, grouped by the earlier ones. */
    public List<List<String>> combinations(List<Dimension> dimensions) {
        if (dimensions.isEmpty()) {
            return List.of(List.of());
        }
        List<List<String>> combinations = new ArrayList<>();
        for (String value : values(dimensions.get(0))) {
            for (List<String> rest :
                    where(dimensions.get(0), Set.of(value)).combinations(dimensions.subList(1, dimensions.size()))) {
                combinations.add(Stream.concat(Stream.of(value), rest.stream()).toList());
            }
        }
        return combinations;
    }

    public List<String> values(Dimension dimension) {
        if (!dimension.splitsTrials()) {
            return distinct(dimension::of);
        }
        return results.stream()
                .flatMap(result -> result.parts().stream()
                        .filter(part -> selected.test(result.trial(), part))
                        .filter(part -> dimension == Dimension.VIEW || part.layer() != ViewScores.ALL_LAYERS)
                        .map(part -> dimension.of(result.trial(), part)))
                .distinct()
                .sorted(Comparator.comparingInt(Integer::parseInt))
                .toList();
    }

    public Results where(Predicate<Trial> wanted) {
        return having(result -> wanted.test(result.trial()));
    }

    public Results where(Condition condition) {
        return where(trial -> trial.condition().equals(condition));
    }

    public Results where(MethodDescription method) {
        return where(trial -> trial.method().equals(method));
    }

    public Results where(Dimension dimension, Collection<String> values) {
        return dimension.splitsTrials()
                ? new Results(study, results, selected.and((trial, part) -> values.contains(dimension.of(trial, part))))
                : where(trial -> values.contains(dimension.of(trial)));
    }

    /** The selection with one value along each of the dimensions. */
    public Results at(List<Dimension> dimensions, List<String> values) {
        Results narrowed = this;
        for (int i = 0; i < dimensions.size(); i++) {
            narrowed = narrowed.where(dimensions.get(i), Set.of(values.get(i)));
        }
        return narrowed;
    }

    /** The score that ranks methods. */
    public Measure lead() {
        return study.lead != null ? study.lead : leadingPsnr();
    }

    /** Against an error-free decode, untouched pictures would swamp a mean of PSNRs. */
    public Metric leadingPsnr() {
        return distinct(trial -> trial.condition().stream().reference()).contains(ScoredAgainst.ERROR_FREE)
                ? Metric.PSNR_Y_POOLED
                : Metric.PSNR_Y;
    }

    /** Whether every method ran under every condition, so that means over conditions compare. */
    public boolean isBalanced() {
        return distinct(trial -> List.of(trial.condition(), trial.method())).size()
                == distinct(Trial::condition).size() * distinct(Trial::method).size();
    }

    /** The losses under which several sequences met the same methods. */
    public List<String> lossesWithMeans() {
        return values(Dimension.LOSS).stream()
                .filter(loss -> {
                    Results under = where(Dimension.LOSS, Set.of(loss));
                    return under.values(Dimension.SEQUENCE).size() > 1 && under.isBalanced();
                })
                .toList();
    }

    /** Whether the trials differ in mvconceal's code, or those of one method in its plugin's. */
    public boolean mixesBuilds() {
        Set<Build> builds = new HashSet<>();
        Map<String, String> plugins = new HashMap<>();
        for (TrialResult result : results) {
            if (result.stored() != null) {
                Build build = result.stored().description().build();
                builds.add(build.withoutPlugin());
                String plugin = plugins.computeIfAbsent(result.trial().method().spec(), spec -> build.plugin());
                if (builds.size() > 1 || !plugin.equals(build.plugin())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The mean over conditions and seeds; none if a trial failed. */
    public Estimate mean(Measure metric) {
        return estimate(result -> value(result, metric));
    }

    /**
     * Whether any time is free of warm-up. The spread of the others would say more about Java than about the method.
     */
    public boolean hasWarmTimes() {
        return results.stream().anyMatch(result -> result.tally(part -> true).get(Tally.Sum.WARM_LOST) > 0);
    }

    /** The mean of the differences from the trials that have the baseline's values and are otherwise the same. */
    public Estimate gain(Measure metric, Map<Dimension, String> baseline) {
        Function<TrialResult, @Nullable TrialResult> partner =
                result -> study.trials.get(Address.of(result.trial(), baseline));
        if (results.stream().map(partner).anyMatch(other -> other == null || other.failure() != null)
                || results.stream().allMatch(result -> result.equals(partner.apply(result)))) {
            return Estimate.NONE;
        }
        return estimate(result -> value(result, metric) - value(Objects.requireNonNull(partner.apply(result)), metric));
    }

    private double value(TrialResult result, Measure metric) {
        Set<Integer> leftOut = viewsLeftOut(result);
        Predicate<ViewScores> counts = part -> selected.test(result.trial(), part) && !leftOut.contains(part.view());
        Tally tally = result.tally(counts);
        List<Integer> views =
                result.parts().stream().filter(counts).map(ViewScores::view).toList();
        boolean wholeViews = result.parts().stream()
                .filter(part -> views.contains(part.view()))
                .allMatch(counts);
        return tally.get(Tally.Sum.PICTURES) == 0 || !metric.isPerPicture() && !wholeViews
                ? Double.NaN
                : metric.of(result.trial(), tally);
    }

    /** A figure that pools views takes those that all methods have. */
    private Set<Integer> viewsLeftOut(TrialResult result) {
        Set<Integer> lacking = study.lacking.getOrDefault(result.trial().condition(), Set.of());
        boolean pools = !lacking.isEmpty()
                && result.parts().stream()
                                .filter(part -> selected.test(result.trial(), part))
                                .map(ViewScores::view)
                                .distinct()
                                .count()
                        > 1;
        return pools ? lacking : Set.of();
    }

    /** Each seed gives one sample, its mean over the conditions; that needs the same seeds in all of them. */
    private Estimate estimate(ToDoubleFunction<TrialResult> score) {
        Map<List<Object>, SortedMap<Integer, Double>> groups = new LinkedHashMap<>();
        for (TrialResult result : results) {
            double value = score.applyAsDouble(result);
            Trial trial = result.trial();
            if (!Double.isNaN(value)) {
                groups.computeIfAbsent(List.of(trial.condition(), trial.method()), key -> new TreeMap<>())
                        .put(trial.seed(), value);
            }
        }
        if (groups.isEmpty() || !failures().isEmpty()) {
            return Estimate.NONE;
        }
        Set<Integer> seeds = groups.values().iterator().next().keySet();
        if (distinct(trial -> trial.condition().random()).contains(true)
                && groups.values().stream().allMatch(group -> group.keySet().equals(seeds))) {
            return Estimate.of(seeds.stream()
                    .mapToDouble(seed -> average(groups.values().stream().map(group -> group.get(seed))))
                    .toArray());
        }
        return new Estimate(
                average(groups.values().stream().map(group -> average(group.values().stream()))), Double.NaN);
    }

    private static double average(Stream<Double> values) {
        return values.mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    /** The methods, best first by the leading score. */
    public List<MethodDescription> ranking() {
        Measure lead = lead();
        Map<MethodDescription, Double> scores = new HashMap<>();
        for (MethodDescription method : distinct(Trial::method)) {
            Estimate score = where(method).mean(lead);
            scores.put(method, score.exists() ? -lead.better().merit(score.mean()) : Double.POSITIVE_INFINITY);
        }
        return distinct(Trial::method).stream()
                .sorted(Comparator.comparing(scores::get))
                .toList();
    }

    /**
     * A few words on the loss model, the reference and the seeds, for wherever these results are shown.
     *
     * @param intervals whether to explain intervals over seeds
     */
    public String provenance(boolean intervals) {
        String models = String.join(" and ", distinct(trial -> trial.condition().model()));
        String references = String.join(
                " or ", distinct(trial -> trial.condition().stream().reference().phrase()));

        return "Loss model: " + models + narrowing("views", Condition::views) + narrowing("frames", Condition::frames)
                + ". Scored against " + references + alignment() + "."
                + seedNote(intervals)
                + (results.stream().anyMatch(result -> !viewsLeftOut(result).isEmpty())
                        ? " Where views are pooled, only those that every method decodes count."
                        : "")
                + (mixesBuilds() ? " The trials are from different builds." : "")
                + (quotedMethods().isEmpty()
                        ? ""
                        : " Quoted from another run: "
                                + String.join(
                                        ", ",
                                        quotedMethods().stream()
                                                .map(names()::of)
                                                .toList()) + ".");
    }

    private String seedNote(boolean intervals) {
        IntSummaryStatistics seeds = results.stream()
                .map(TrialResult::trial)
                .filter(trial -> trial.condition().random())
                .collect(Collectors.groupingBy(Trial::condition, Collectors.mapping(Trial::seed, Collectors.toSet())))
                .values()
                .stream()
                .mapToInt(Set::size)
                .summaryStatistics();
        if (seeds.getCount() == 0) {
            return "";
        }
        if (seeds.getMax() == 1) {
            return " One seed.";
        }
        String fewest = seeds.getMin() < seeds.getMax() ? seeds.getMin() + " to " : "";
        return " Means over " + fewest + seeds.getMax() + " seeds"
                + (intervals ? "; ± gives the paired 95% interval." : ".");
    }

    private String alignment() {
        List<Aligned> ways = distinct(trial -> trial.condition().stream().aligned());
        return ways.contains(Aligned.GUESS)
                ? ", by an alignment that is only a guess"
                : ways.contains(Aligned.CONTENT) ? ", aligned by content" : "";
    }

    private String narrowing(String what, Function<Condition, String> range) {
        List<String> ranges = distinct(trial -> range.apply(trial.condition()));
        return ranges.size() == 1 && !ranges.get(0).isEmpty() ? ", in " + what + " " + ranges.get(0) : "";
    }
}
