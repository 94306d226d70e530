package org.mvconceal.workbench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;
import org.mvconceal.workbench.trial.PictureObserver;
import org.mvconceal.workbench.trial.Scorer;
import org.mvconceal.workbench.trial.TrialRunner;
import org.mvconceal.workbench.trial.WorstPictures;

/**
 * Gathers the pictures for the report's viewer, from the first seed of a few conditions. It takes them as the trials
 * run, and repeats only those trials that ran earlier, elsewhere or in separate batches.
 */
final class ViewerPictures {
    private static final int MOST_CONDITIONS = 6;
    /** Samples held in all. They pack to about a third, and the report drops what then exceeds its own limit. */
    private static final long MOST_RAW_BYTES = 36L << 20;

    private final Study study;
    private final Presentation presentation;
    /** For each chosen condition, its first seed's trials. */
    private final List<List<PlannedTrial>> chosen;

    private final Map<List<PlannedTrial>, WorstPictures> worstByCondition = new HashMap<>();

    /** Chooses each stream's last loss, which in a rising list is its heaviest, and then the other conditions. */
    ViewerPictures(Study study, Presentation presentation) {
        this.study = study;
        this.presentation = presentation;
        Map<StreamSource, List<PlannedTrial>> last = new LinkedHashMap<>();
        List<List<PlannedTrial>> all = new ArrayList<>();
        List<PlannedTrial> current = List.of();
        for (PlannedTrial planned : study.plan()) {
            if (current.isEmpty()
                    || !current.get(0).source().equals(planned.source())
                    || !current.get(0)
                            .settings()
                            .loss()
                            .equals(planned.settings().loss())) {
                current = new ArrayList<>(List.of(planned));
                all.add(current);
                last.put(planned.source(), current);
            } else if (current.get(0).seed() == planned.seed()) {
                current.add(planned);
            }
        }
        chosen = Stream.concat(last.values().stream(), all.stream())
                .distinct()
                .limit(Math.min(presentation.pictures(), MOST_CONDITIONS))
                .toList();
    }

    /** The observers of a batch, which also keep the worst pictures of each chosen condition that is wholly in it. */
    List<PictureObserver> watch(TrialRunner runner, List<PlannedTrial> batch, List<PictureObserver> scorers) {
        List<PictureObserver> watched = new ArrayList<>(scorers);
        for (List<PlannedTrial> trials : chosen) {
            if (batch.containsAll(trials)) {
                WorstPictures worst = worst(runner, trials);
                worstByCondition.put(trials, worst);
                for (PlannedTrial planned : trials) {
                    watched.set(
                            batch.indexOf(planned),
                            watched.get(batch.indexOf(planned)).andThen(worst.watch(planned.method())));
                }
            }
        }
        return watched;
    }

    private WorstPictures worst(TrialRunner runner, List<PlannedTrial> trials) {
        MethodDescription baseline = trials.stream()
                .map(PlannedTrial::method)
                .filter(method -> method.spec().equals(presentation.baseline()))
                .findFirst()
                .orElse(trials.get(0).method());
        PictureSize size = runner.summary().size();
        long bytes = 3L * size.width() * size.height() / 2 * (trials.size() + 2);
        long pictures = Math.min(presentation.pictures(), MOST_RAW_BYTES / bytes) / chosen.size();
        return new WorstPictures(runner, trials.size(), baseline, (int) Math.max(1, pictures));
    }

    /** The pictures, the most telling first: every condition's worst comes before any other. */
    List<PictureComparison> comparisons(StudyResults studyResults, int threads, Consumer<String> warnings)
            throws IOException {
        List<List<PictureComparison>> taken = new ArrayList<>();
        Set<String> changed = new LinkedHashSet<>();
        for (List<PlannedTrial> trials : chosen) {
            Condition condition = studyResults.of(trials.get(0)).trial().condition();
            List<MethodDescription> ranking =
                    new ArrayList<>(studyResults.results().where(condition).ranking());
            WorstPictures worst = worstByCondition.get(trials);
            if (worst == null || worst.isSpoiled()) {
                worst = retake(trials, studyResults, ranking, threads, planned -> {
                    ranking.remove(planned.method());
                    changed.add(planned.method().spec());
                });
            }
            taken.add(worst == null || ranking.isEmpty() ? List.of() : worst.comparisons(condition, ranking));
        }
        if (!changed.isEmpty()) {
            warnings.accept("the viewer lacks pictures of " + String.join(", ", changed)
                    + ", since this build does not give their stored scores again");
        }
        return IntStream.range(0, presentation.pictures())
                .boxed()
                .flatMap(rank -> taken.stream()
                        .filter(comparisons -> rank < comparisons.size())
                        .map(comparisons -> comparisons.get(rank)))
                .toList();
    }

    /**
     * Repeats the trials that have scores: the baseline and as many of the best methods as memory allows.
     *
     * @param differing is told of each trial from another build whose pictures are not those that were scored
     */
    private @Nullable WorstPictures retake(
            List<PlannedTrial> trials,
            StudyResults studyResults,
            List<MethodDescription> ranking,
            int threads,
            Consumer<PlannedTrial> differing)
            throws IOException {
        List<PlannedTrial> done = trials.stream()
                .filter(planned -> studyResults.of(planned).failure() == null
                        && study.failureOfThisBuild(planned).isEmpty())
                .sorted(Comparator.comparingInt(
                        planned -> planned.method().spec().equals(presentation.baseline())
                                ? -1
                                : ranking.indexOf(planned.method())))
                .toList();
        TrialRunner runner =
                done.isEmpty() ? null : study.tryRunner(done.get(0).source()).orElse(null);
        if (runner == null) {
            done.forEach(differing);
            return null;
        }
        List<PlannedTrial> batch = done.subList(
                0,
                Math.min(
                        done.size(),
                        runner.mostTrials(
                                done.stream().map(PlannedTrial::settings).toList())));
        WorstPictures worst = worst(runner, batch);
        List<Tally> totals = Stream.generate(Tally::new).limit(batch.size()).toList();
        List<PictureObserver> observers = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            PlannedTrial planned = batch.get(i);
            PictureObserver check = studyResults.isFromAnotherBuild(planned)
                    ? Scorer.summing(totals.get(i))
                    : (picture, groundTruth) -> {};
            observers.add(check.andThen(worst.watch(planned.method())));
        }
        runner.run(batch.stream().map(PlannedTrial::settings).toList(), observers, threads, share -> {});
        for (int i = 0; i < batch.size(); i++) {
            Tally stored = studyResults.of(batch.get(i)).tally(part -> true);
            Tally again = totals.get(i);
            if (studyResults.isFromAnotherBuild(batch.get(i))
                    && Stream.of(Sum.PICTURES, Sum.LOST, Sum.SQUARED_ERROR)
                            .anyMatch(sum -> stored.get(sum) != again.get(sum))) {
                differing.accept(batch.get(i));
            }
        }
        return worst;
    }
}
