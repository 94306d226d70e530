package org.mvconceal.workbench.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What became of a trial: its sums, or why it failed.
 *
 * @param stored its description and file, unless it failed or is quoted
 * @param quoted its rows in another run's results.csv, if it did not run here
 * @param parts its sums by view and temporal layer, in that order
 * @param lostBlocks whether some picture lost a part of its macroblocks
 * @param lostPictures whether some picture lost them all
 * @param failure why it failed, or null
 */
public record TrialResult(
        Trial trial,
        @Nullable StoredTrial stored,
        List<QuotedRow> quoted,
        List<ViewScores> parts,
        boolean lostBlocks,
        boolean lostPictures,
        @Nullable String failure) {
    /** The pictures of one temporal layer of one view. */
    public record ViewScores(int view, int layer, Tally tally) {
        /** The layer of a quoted trial, whose rows do not tell layers apart. */
        static final int ALL_LAYERS = -1;
    }

    public static TrialResult read(Trial trial, StoredTrial stored) {
        SortedMap<Integer, SortedMap<Integer, Tally>> views = new TreeMap<>();
        Set<Boolean> wholly = new HashSet<>();
        TrialFile.read(stored.file(), score -> {
            Tally tally = score.tally();
            views.computeIfAbsent(score.view(), view -> new TreeMap<>())
                    .computeIfAbsent(score.layer(), layer -> new Tally())
                    .add(tally);
            if (tally.get(Tally.Sum.LOST) > 0) {
                wholly.add(tally.get(Tally.Sum.LOST) == tally.get(Tally.Sum.MACROBLOCKS));
            }
        });
        List<ViewScores> parts = new ArrayList<>();
        views.forEach(
                (view, layers) -> layers.forEach((layer, tally) -> parts.add(new ViewScores(view, layer, tally))));
        return new TrialResult(trial, stored, List.of(), parts, wholly.contains(false), wholly.contains(true), null);
    }

    public static TrialResult failed(Trial trial, String failure) {
        return new TrialResult(trial, null, List.of(), List.of(), false, false, failure);
    }

    /** Hands over its pictures one by one; none if it failed or is quoted. */
    public void forEachPicture(Consumer<FrameScore> consumer) {
        if (stored != null) {
            TrialFile.read(stored.file(), consumer);
        }
    }

    public boolean isQuoted() {
        return !quoted.isEmpty();
    }

    public List<Integer> views() {
        return parts.stream().map(ViewScores::view).distinct().toList();
    }

    /** The sums over some of the parts. */
    public Tally tally(Predicate<ViewScores> wanted) {
        Tally total = new Tally();
        parts.stream().filter(wanted).forEach(part -> total.add(part.tally()));
        return total;
    }
}
