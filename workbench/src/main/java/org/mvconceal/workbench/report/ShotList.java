package org.mvconceal.workbench.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.FrameScore;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Outcome;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Shot;
import org.mvconceal.workbench.results.Shot.Place;
import org.mvconceal.workbench.results.Subject;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialFile;

/** Chooses the pictures for the viewer and has them decoded. */
final class ShotList {
    private static final int MOST_CONDITIONS = 6;
    private static final int STRETCHES = 3;
    /** Samples held at once. They pack to about a third, and the viewer drops what then exceeds its own limit. */
    private static final long MOST_RAW_BYTES = 36L << 20;

    private static final Comparator<FrameScore> WORST_FIRST = Comparator.comparingDouble(
                    (FrameScore score) -> Metric.PSNR_Y.of(score.tally()))
            .thenComparingDouble(score -> -score.tally().get(Tally.Sum.LOST));

    private ShotList() {}

    /** At most {@code limit} shots, the most telling first: each condition's worst picture comes before its others. */
    static List<Shot> take(Findings findings, Shot.Camera camera, int limit) throws IOException {
        List<Condition> conditions = conditions(findings.results(), Math.min(limit, MOST_CONDITIONS));
        List<List<Shot>> taken = new ArrayList<>();
        for (Condition condition : conditions) {
            List<Outcome> outcomes = firstSeed(findings.results().where(condition));
            if (!outcomes.isEmpty()) {
                Outcome judge = outcomes.stream()
                        .filter(outcome -> outcome.trial().method().spec().equals(findings.baseline()))
                        .findFirst()
                        .orElse(outcomes.get(0));
                long bytes = camera.pictureBytes(condition.subject()) * (outcomes.size() + 2);
                long count = Math.max(1, Math.min(limit, MOST_RAW_BYTES / bytes) / conditions.size());
                taken.add(camera.take(
                        outcomes.stream().map(Outcome::trial).toList(),
                        places(judge).stream().limit(count).toList()));
            }
        }
        return IntStream.range(0, limit)
                .boxed()
                .flatMap(rank ->
                        taken.stream().filter(shots -> rank < shots.size()).map(shots -> shots.get(rank)))
                .toList();
    }

    /** The trials of the first seed that did not fail, best method first. */
    static List<Outcome> firstSeed(Results results) {
        int seed = results.outcomes().get(0).trial().seed();
        return results.ranking().stream()
                .flatMap(method -> results.where(method).outcomes().stream())
                .filter(outcome -> outcome.trial().seed() == seed && outcome.failure() == null)
                .toList();
    }

    /** Each subject's last loss, which in a rising list is its heaviest, and then the others. */
    private static List<Condition> conditions(Results results, int limit) {
        Map<Subject, Condition> last = new LinkedHashMap<>();
        List<Condition> all = results.distinct(Trial::condition);
        all.forEach(condition -> last.put(condition.subject(), condition));
        return Stream.concat(last.values().stream(), all.stream())
                .distinct()
                .limit(limit)
                .toList();
    }

    /** The worst picture, each view's worst damaged one, and then that of each view's stretches. */
    private static List<Place> places(Outcome outcome) {
        int frames = Math.max(1, outcome.trial().condition().subject().frames());
        Map<List<Integer>, FrameScore> worst = new LinkedHashMap<>();
        TrialFile.read(outcome.file(), score -> {
            int view = score.view();
            List<List<Integer>> groups =
                    List.of(List.of(), List.of(view), List.of(view, STRETCHES * score.frame() / frames));
            for (List<Integer> group : score.tally().get(Tally.Sum.LOST) > 0 ? groups : groups.subList(0, 1)) {
                worst.merge(group, score, (a, b) -> WORST_FIRST.compare(a, b) <= 0 ? a : b);
            }
        });
        return worst.entrySet().stream()
                .sorted(Comparator.comparingInt((Map.Entry<List<Integer>, FrameScore> entry) ->
                                entry.getKey().size())
                        .thenComparing(Map.Entry::getValue, WORST_FIRST))
                .map(entry ->
                        new Place(entry.getValue().view(), entry.getValue().frame()))
                .distinct()
                .toList();
    }
}
