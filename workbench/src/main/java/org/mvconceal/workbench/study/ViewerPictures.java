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
import org.mvconceal.workbench.results.Contender;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;
import org.mvconceal.workbench.trial.PictureObserver;
import org.mvconceal.workbench.trial.Scorer;
import org.mvconceal.workbench.trial.Testbed;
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
    /** For each chosen condition, its first seed's jobs. */
    private final List<List<Job>> chosen;

    private final Map<List<Job>, WorstPictures> albums = new HashMap<>();

    /** Chooses each stream's last loss, which in a rising list is its heaviest, and then the other conditions. */
    ViewerPictures(Study study, Presentation presentation) {
        this.study = study;
        this.presentation = presentation;
        Map<Source, List<Job>> last = new LinkedHashMap<>();
        List<List<Job>> all = new ArrayList<>();
        List<Job> current = List.of();
        for (Job job : study.jobs()) {
            if (current.isEmpty()
                    || !current.get(0).source().equals(job.source())
                    || !current.get(0).run().loss().equals(job.run().loss())) {
                current = new ArrayList<>(List.of(job));
                all.add(current);
                last.put(job.source(), current);
            } else if (current.get(0).seed() == job.seed()) {
                current.add(job);
            }
        }
        chosen = Stream.concat(last.values().stream(), all.stream())
                .distinct()
                .limit(Math.min(presentation.pictures(), MOST_CONDITIONS))
                .toList();
    }

    /** The judges of a batch, joined by an album for each chosen condition that is wholly in it. */
    List<PictureObserver> watch(Testbed testbed, List<Job> batch, List<? extends PictureObserver> judges) {
        List<PictureObserver> watched = new ArrayList<>(judges);
        for (List<Job> jobs : chosen) {
            if (batch.containsAll(jobs)) {
                WorstPictures album = album(testbed, jobs);
                albums.put(jobs, album);
                for (Job job : jobs) {
                    watched.set(batch.indexOf(job), album.watch(job.method(), watched.get(batch.indexOf(job))));
                }
            }
        }
        return watched;
    }

    private WorstPictures album(Testbed testbed, List<Job> jobs) {
        Contender baseline = jobs.stream()
                .map(Job::method)
                .filter(method -> method.spec().equals(presentation.baseline()))
                .findFirst()
                .orElse(jobs.get(0).method());
        PictureSize size = testbed.survey().size();
        long bytes = 3L * size.width() * size.height() / 2 * (jobs.size() + 2);
        long pictures = Math.min(presentation.pictures(), MOST_RAW_BYTES / bytes) / chosen.size();
        return new WorstPictures(testbed, jobs.size(), baseline, (int) Math.max(1, pictures));
    }

    /** The pictures, the most telling first: every condition's worst comes before any other. */
    List<PictureComparison> shots(Outcomes outcomes, int threads, Consumer<String> warnings) throws IOException {
        List<List<PictureComparison>> taken = new ArrayList<>();
        Set<String> changed = new LinkedHashSet<>();
        for (List<Job> jobs : chosen) {
            Condition condition = outcomes.of(jobs.get(0)).trial().condition();
            List<Contender> ranking =
                    new ArrayList<>(outcomes.results().where(condition).ranking());
            WorstPictures album = albums.get(jobs);
            if (album == null || album.isSpoiled()) {
                album = retake(jobs, outcomes, ranking, threads, job -> {
                    ranking.remove(job.method());
                    changed.add(job.method().spec());
                });
            }
            taken.add(album == null || ranking.isEmpty() ? List.of() : album.shots(condition, ranking));
        }
        if (!changed.isEmpty()) {
            warnings.accept("the viewer lacks pictures of " + String.join(", ", changed)
                    + ", since this build does not give their stored scores again");
        }
        return IntStream.range(0, presentation.pictures())
                .boxed()
                .flatMap(rank ->
                        taken.stream().filter(shots -> rank < shots.size()).map(shots -> shots.get(rank)))
                .toList();
    }

    /**
     * Repeats the trials that have scores: the baseline and as many of the best methods as memory allows.
     *
     * @param differing is told of each trial from another build whose pictures are not those that were scored
     */
    private @Nullable WorstPictures retake(
            List<Job> jobs, Outcomes outcomes, List<Contender> ranking, int threads, Consumer<Job> differing)
            throws IOException {
        List<Job> done = jobs.stream()
                .filter(job -> outcomes.of(job).failure() == null
                        && study.failureOfThisBuild(job).isEmpty())
                .sorted(Comparator.comparingInt(job ->
                        job.method().spec().equals(presentation.baseline()) ? -1 : ranking.indexOf(job.method())))
                .toList();
        Testbed testbed =
                done.isEmpty() ? null : study.tryTestbed(done.get(0).source()).orElse(null);
        if (testbed == null) {
            done.forEach(differing);
            return null;
        }
        List<Job> batch = done.subList(0, Math.min(done.size(), testbed.mostRuns()));
        WorstPictures album = album(testbed, batch);
        List<Tally> totals = Stream.generate(Tally::new).limit(batch.size()).toList();
        List<PictureObserver> judges = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            Job job = batch.get(i);
            PictureObserver check =
                    outcomes.isFromAnotherBuild(job) ? Scorer.summing(totals.get(i)) : (picture, truth) -> {};
            judges.add(album.watch(job.method(), check));
        }
        testbed.run(batch.stream().map(Job::run).toList(), judges, threads, share -> {});
        for (int i = 0; i < batch.size(); i++) {
            Tally stored = outcomes.of(batch.get(i)).tally(part -> true);
            Tally again = totals.get(i);
            if (outcomes.isFromAnotherBuild(batch.get(i))
                    && Stream.of(Sum.PICTURES, Sum.LOST, Sum.SQUARED_ERROR)
                            .anyMatch(sum -> stored.get(sum) != again.get(sum))) {
                differing.accept(batch.get(i));
            }
        }
        return album;
    }
}
