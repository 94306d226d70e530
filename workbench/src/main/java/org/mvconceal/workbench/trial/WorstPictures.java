package org.mvconceal.workbench.trial;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.output.LostBlocks;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.PictureComparison.Place;

/**
 * Keeps the most telling pictures of runs that go in one batch: the baseline's worst, and its worst damaged one in each
 * stretch of each view.
 */
public final class WorstPictures {
    private static final int WORST_OF_ALL = -1;
    private static final Comparator<Page> WORST_FIRST = Comparator.comparingDouble((Page page) -> page.psnr)
            .thenComparingInt(page -> -page.lost)
            .thenComparingInt(page -> page.place.frame())
            .thenComparingInt(page -> page.place.view());

    /** One place as each trial repaired it. */
    private static final class Page {
        final Place place;
        final GroundTruth groundTruth;
        final Map<MethodDescription, ShownPicture> pictures = new HashMap<>();
        double psnr;
        int lost;

        Page(Place place, GroundTruth groundTruth) {
            this.place = place;
            this.groundTruth = groundTruth;
        }
    }

    private final int runs;
    private final MethodDescription baseline;
    private final int size;
    private final List<Integer> views;
    private final int frames;
    private final Map<Place, Page> unfinished = new HashMap<>();
    private final Map<Integer, Page> kept = new HashMap<>();
    private boolean spoiled;

    /** Keeps at most {@code size} pictures from that many trials, each of another method. */
    public WorstPictures(TrialRunner runner, int runs, MethodDescription baseline, int size) {
        this.runs = runs;
        this.baseline = baseline;
        this.size = size;
        views = runner.summary().viewIds();
        frames = runner.frames();
    }

    /** An observer that offers the method's pictures to this collection. */
    public PictureObserver watch(MethodDescription method) {
        return new PictureObserver() {
            @Override
            public void accept(ShownPicture picture, GroundTruth groundTruth) {
                Picture samples = picture.samples();
                Picture reference = groundTruth.reference();
                if (reference == null
                        || PictureSize.of(reference)
                                .equals(PictureSize.of(picture.output().picture()))) {
                    double psnr = reference != null && samples != null && method.equals(baseline)
                            ? Psnr.of(samples.luma(), reference.luma())
                            : 0;
                    add(method, picture, groundTruth, psnr);
                }
            }

            @Override
            public void abandon() {
                spoil();
            }
        };
    }

    private synchronized void add(MethodDescription method, ShownPicture shown, GroundTruth groundTruth, double psnr) {
        OutputPicture picture = shown.output();
        if (spoiled) {
            return;
        }
        Page page = unfinished.computeIfAbsent(
                new Place(picture.view(), picture.frame()), place -> new Page(place, groundTruth));
        page.pictures.put(method, shown);
        if (method.equals(baseline)) {
            page.psnr = psnr;
            page.lost = picture.repair().lostMacroblocks();
        }
        if (page.pictures.size() == runs) {
            unfinished.remove(page.place);
            if (page.pictures.values().stream().anyMatch(each -> each.samples() == null)) {
                return;
            }
            int stretches = Math.max(1, (size - 1) / views.size());
            int slot = views.indexOf(picture.view()) * stretches + (int) ((long) stretches * picture.frame() / frames);
            for (int each : page.lost > 0 && slot < size - 1 ? List.of(WORST_OF_ALL, slot) : List.of(WORST_OF_ALL)) {
                kept.merge(each, page, BinaryOperator.minBy(WORST_FIRST));
            }
        }
    }

    private synchronized void spoil() {
        spoiled = true;
        unfinished.clear();
        kept.clear();
    }

    /** Whether a trial failed, so that no pictures are kept. */
    public synchronized boolean isSpoiled() {
        return spoiled;
    }

    /** The pictures, worst first, with their repairs in the order of {@code methods}. */
    public synchronized List<PictureComparison> comparisons(Condition condition, List<MethodDescription> methods) {
        return kept.values().stream()
                .distinct()
                .sorted(WORST_FIRST)
                .map(page -> {
                    OutputPicture errorFree = page.groundTruth.errorFree();
                    List<PictureComparison.RepairedPicture> repairs = methods.stream()
                            .filter(page.pictures::containsKey)
                            .map(method -> repair(method, Objects.requireNonNull(page.pictures.get(method))))
                            .toList();
                    return new PictureComparison(
                            condition,
                            page.place,
                            page.groundTruth.original(),
                            errorFree == null ? null : errorFree.picture(),
                            repairs);
                })
                .toList();
    }

    private static PictureComparison.RepairedPicture repair(MethodDescription method, ShownPicture shown) {
        OutputPicture picture = shown.output();
        return new PictureComparison.RepairedPicture(
                method,
                Objects.requireNonNull(shown.samples()),
                LostBlocks.of(picture).stream()
                        .mapToObj(address -> LostBlocks.describe(picture, address))
                        .map(block -> shown.external() == null
                                ? block
                                : new PictureComparison.RepairedBlock(block.x(), block.y(), "none", 0, 0))
                        .toList(),
                LostBlocks.contaminatedCells(picture));
    }
}
