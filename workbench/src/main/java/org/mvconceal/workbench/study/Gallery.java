package org.mvconceal.workbench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Contender;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Shot;
import org.mvconceal.workbench.study.Study.Job;
import org.mvconceal.workbench.trial.Album;
import org.mvconceal.workbench.trial.Judge;
import org.mvconceal.workbench.trial.Testbed;

/**
 * Gathers the pictures for the report's viewer, from the first seed of a few conditions. It takes them as the trials
 * run, and repeats only those trials that ran earlier, elsewhere or in separate batches.
 */
final class Gallery {
    private static final int MOST_CONDITIONS = 6;
    /** Samples held in all. They pack to about a third, and the report drops what then exceeds its own limit. */
    private static final long MOST_RAW_BYTES = 36L << 20;

    private final Study study;
    private final Presentation presentation;
    /** For each chosen condition, its first seed's jobs. */
    private final List<List<Job>> chosen;

    private final Map<List<Job>, Album> albums = new HashMap<>();

    /** Chooses each stream's last loss, which in a rising list is its heaviest, and then the other conditions. */
    Gallery(Study study, Presentation presentation) {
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
            } else if (current.get(0).run().seed() == job.run().seed()) {
                current.add(job);
            }
        }
        chosen = Stream.concat(last.values().stream(), all.stream())
                .distinct()
                .limit(Math.min(presentation.pictures(), MOST_CONDITIONS))
                .toList();
    }

    /** The judges of a batch, joined by an album for each chosen condition that is wholly in it. */
    List<Judge> watch(Testbed testbed, List<Job> batch, List<? extends Judge> judges) {
        List<Judge> watched = new ArrayList<>(judges);
        for (List<Job> jobs : chosen) {
            if (batch.containsAll(jobs)) {
                Album album = album(testbed, jobs);
                albums.put(jobs, album);
                for (Job job : jobs) {
                    watched.set(batch.indexOf(job), album.watch(method(job), watched.get(batch.indexOf(job))));
                }
            }
        }
        return watched;
    }

    private static Contender method(Job job) {
        return job.run().method().contender();
    }

    private Album album(Testbed testbed, List<Job> jobs) {
        Contender baseline = jobs.stream()
                .map(Gallery::method)
                .filter(method -> method.spec().equals(presentation.baseline()))
                .findFirst()
                .orElse(method(jobs.get(0)));
        PictureSize size = testbed.survey().size();
        long bytes = 3L * size.width() * size.height() / 2 * (jobs.size() + 2);
        long pictures = Math.min(presentation.pictures(), MOST_RAW_BYTES / bytes) / chosen.size();
        return new Album(testbed, jobs.size(), baseline, (int) Math.max(1, pictures));
    }

    /** The pictures, the most telling first: every condition's worst comes before any other. */
    List<Shot> shots(Results results, Function<Job, Condition> conditions, int threads) throws IOException {
        List<List<Shot>> taken = new ArrayList<>();
        for (List<Job> jobs : chosen) {
            Condition condition = conditions.apply(jobs.get(0));
            List<Contender> ranking = results.where(condition).ranking();
            Album album = albums.get(jobs);
            if (album == null || album.isSpoiled()) {
                album = retake(jobs, ranking, threads);
            }
            taken.add(album == null ? List.of() : album.shots(condition, ranking));
        }
        return IntStream.range(0, presentation.pictures())
                .boxed()
                .flatMap(rank ->
                        taken.stream().filter(shots -> rank < shots.size()).map(shots -> shots.get(rank)))
                .toList();
    }

    /** Repeats the trials that succeeded: the baseline and as many of the best methods as memory allows. */
    private @Nullable Album retake(List<Job> jobs, List<Contender> ranking, int threads) throws IOException {
        List<Job> done = new ArrayList<>();
        for (Job job : jobs) {
            if (study.failure(job).isEmpty()) {
                done.add(job);
            }
        }
        if (done.isEmpty()) {
            return null;
        }
        Testbed testbed = study.testbed(done.get(0).source());
        done.sort(Comparator.comparingInt(
                job -> method(job).spec().equals(presentation.baseline()) ? -1 : ranking.indexOf(method(job))));
        List<Job> batch = done.subList(0, Math.min(done.size(), testbed.mostRuns()));
        Album album = album(testbed, batch);
        testbed.run(
                batch.stream().map(Job::run).toList(),
                batch.stream()
                        .map(job -> album.watch(method(job), (picture, truth) -> {}))
                        .toList(),
                threads,
                share -> {});
        return album;
    }
}
