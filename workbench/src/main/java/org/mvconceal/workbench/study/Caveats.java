package org.mvconceal.workbench.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.mvconceal.workbench.python.PythonMethod;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialResult;
import org.mvconceal.workbench.trial.MethodSpec;

/** Finds the ways in which a ranking says less about its methods than it seems to. */
final class Caveats {
    private static final int MOST_NAMED = 3;

    private final Map<String, MethodSpec> methods;
    private final String baseline;

    /** Each finding, with the conditions that it holds in. */
    private final Map<String, Set<String>> findings = new LinkedHashMap<>();

    private Caveats(Map<String, MethodSpec> methods, String baseline) {
        this.methods = methods;
        this.baseline = baseline;
    }

    /** A warning for each finding; {@code methods} has every method that ran here, by its spec. */
    static List<String> of(Results results, Map<String, MethodSpec> methods, String baseline) {
        Caveats caveats = new Caveats(methods, baseline);
        List<String> labels = results.distinct(trial -> trial.condition().label());
        for (String label : labels) {
            caveats.check(results.where(trial -> trial.condition().label().equals(label)), labels.size() == 1);
        }
        List<String> lines = new ArrayList<>();
        caveats.findings.forEach((finding, places) -> lines.add(finding.replace("{}", some(places))));
        for (MethodDescription method : results.distinct(Trial::method)) {
            Tally all = new Tally();
            results.where(method).all().forEach(result -> all.add(result.tally(part -> true)));
            if (all.get(Sum.EXTERNAL) > 0) {
                misplaced(all, method, lines);
                lackingViews(results.where(method), method, lines);
            } else if (methods.containsKey(method.spec())
                    && !method.spec().matches("(?is)(.*[+=])?\\s*" + PythonMethod.NAME + "\\s*:.*")) {
                // A script need not say where its samples came from.
                unconcealed(all, method, lines);
            }
        }
        return lines;
    }

    private void check(Results results, boolean alone) {
        Condition condition = results.all().get(0).trial().condition();
        List<TrialResult> done = results.all().stream()
                .filter(result -> result.failure() == null)
                .toList();
        List<String> specs = done.stream()
                .map(result -> result.trial().method().spec())
                .distinct()
                .toList();
        if (done.stream().allMatch(TrialResult::isQuoted)) {
            return;
        }
        boolean blocks = done.stream().anyMatch(TrialResult::lostBlocks);
        boolean pictures = done.stream().anyMatch(TrialResult::lostPictures);
        if (!blocks && !pictures) {
            if (done.stream().anyMatch(result -> result.tally(part -> true).get(Sum.WITHOUT_RESIDUAL) > 0)) {
                add("only residual is lost in {}, which leaves the methods nothing to conceal", condition);
            } else if (alone || !condition.model().equals("none")) {
                add("nothing is lost in {}, so all methods score the same", condition);
            }
            return;
        }
        List<Tally> ours = done.stream()
                .filter(result -> !result.isQuoted())
                .map(result -> result.tally(part -> true))
                .filter(tally -> tally.get(Sum.EXTERNAL) == 0)
                .toList();
        if (!blocks && !ours.isEmpty() && ours.stream().allMatch(tally -> tally.get(Sum.NANOSECONDS) == 0)) {
            add(
                    "the decoder cannot see the losses in {}, so no method ran, and all score as a held picture",
                    condition);
        } else if (blocks != pictures) {
            checkHalves(specs, condition, blocks);
        }
        if (!specs.contains(baseline) && results.distinct(Trial::method).size() > 1) {
            add("the baseline " + baseline + " never ran in {}, so there are no gains over it", condition);
        }
    }

    /** With one kind of loss, only one half of each method runs. */
    private void checkHalves(List<String> specs, Condition condition, boolean blocks) {
        Map<String, List<String>> byStandIn = new LinkedHashMap<>();
        String aboutBaseline = "";
        for (String spec : specs) {
            MethodSpec method = methods.get(spec);
            String ran = method == null ? spec : blocks ? method.forBlocks() : method.forPictures();
            if (!ran.equals(spec)) {
                byStandIn.computeIfAbsent(ran, key -> new ArrayList<>()).add(spec);
                aboutBaseline += spec.equals(baseline) && specs.size() > 1
                        ? ". The baseline " + baseline + " never ran, so gains are over " + ran
                        : "";
            }
        }
        if (!byStandIn.isEmpty()) {
            String ran = byStandIn.entrySet().stream()
                    .map(entry -> String.join(", ", entry.getValue()) + " ran as " + entry.getKey())
                    .collect(Collectors.joining("; "));
            add(
                    blocks
                            ? "no whole picture is lost in {}, so no method for lost pictures ran: " + ran
                                    + aboutBaseline + ". To compare those, use a frame: loss"
                            : "only whole pictures are lost in {}, so no block method ran: " + ran + aboutBaseline
                                    + ". To lose parts of pictures, encode with --slice-rows 1 and lose slices, or use"
                                    + " an mb: loss",
                    condition);
        }
    }

    private static void misplaced(Tally all, MethodDescription method, List<String> lines) {
        if (all.get(Sum.DROPPED) > 0) {
            lines.add(method.spec() + " gave no picture for " + (long) all.get(Sum.DROPPED) + " of "
                    + Numbers.count((long) all.get(Sum.EXTERNAL), "frame") + "; its last picture is held there");
        }
        if (all.get(Sum.SURPLUS) > 0) {
            lines.add(method.spec() + " gave " + Numbers.count((long) all.get(Sum.SURPLUS), "surplus picture")
                    + ", left out of its scores");
        }
        if (all.get(Sum.DOUBTFUL) > 0) {
            lines.add("the place of " + Numbers.count((long) all.get(Sum.DOUBTFUL), "picture") + " from "
                    + method.spec() + " is a guess, since other frames fit as well or better");
        }
    }

    private static void lackingViews(Results results, MethodDescription method, List<String> lines) {
        Set<Integer> views = new TreeSet<>();
        results.all()
                .forEach(result -> result.parts().stream()
                        .filter(part -> part.tally().get(Sum.PICTURES) == 0)
                        .forEach(part -> views.add(part.view())));
        if (!views.isEmpty()) {
            lines.add(method.spec() + " lacks the views " + views
                    + ", so all methods are ranked on the other views alone");
        }
    }

    private static void unconcealed(Tally all, MethodDescription method, List<String> lines) {
        long lost = (long) all.get(Sum.LOST);
        long left = lost - (long) (all.get(Sum.SPATIAL) + all.get(Sum.TEMPORAL) + all.get(Sum.INTER_VIEW));
        if (left > 0) {
            lines.add(method.spec() + " left " + left + " of " + Numbers.count(lost, "lost macroblock")
                    + " unconcealed; they are scored as a constant fill");
        }
    }

    private void add(String finding, Condition condition) {
        findings.computeIfAbsent(finding, key -> new LinkedHashSet<>()).add(condition.label());
    }

    private static String some(Set<String> places) {
        return places.stream().limit(MOST_NAMED).collect(Collectors.joining(" and in "))
                + (places.size() > MOST_NAMED ? " and in " + (places.size() - MOST_NAMED) + " more" : "");
    }
}
