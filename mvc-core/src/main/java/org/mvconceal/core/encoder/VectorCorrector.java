package org.mvconceal.core.encoder;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.mvconceal.core.internal.coding.Correction;
import org.mvconceal.core.internal.coding.FuzzyCorrection;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.sequences.Picture;

/**
 * The order of Tseng's corrections (section 3.2.3). A plain encoder runs ahead and supplies the uncorrected vectors of
 * the P pictures. Each field is corrected backwards as it arrives, and bidirectionally once the next has been.
 */
final class VectorCorrector {
    private static final CompletableFuture<Optional<VectorField>> NO_FIELD =
            CompletableFuture.completedFuture(Optional.empty());

    private final MvCorrection correction;
    private final CodingChain plain;
    private final Map<Integer, Track> tracks = new HashMap<>();
    private int lastAnchor;

    /** One view's fields. */
    private static final class Track {
        /** By frame: those corrected backwards only. */
        final TreeMap<Integer, CompletableFuture<Optional<VectorField>>> ahead = new TreeMap<>();

        CompletableFuture<Optional<VectorField>> latestAhead = NO_FIELD;
        CompletableFuture<Optional<VectorField>> latestFinal = NO_FIELD;
    }

    VectorCorrector(MvCorrection correction, CodingChain plain) {
        this.correction = correction;
        this.plain = plain;
    }

    private Track trackOf(CodedPicture picture) {
        return tracks.computeIfAbsent(picture.id().view(), view -> new Track());
    }

    /** Takes access units in decoding order, a group before the real encoder gets to them. */
    void lookAhead(PlannedUnit unit, List<Picture> sources) {
        for (CodingChain.Task task : plain.submit(unit, sources, picture -> CodingChain.UNCORRECTED)) {
            if (task.plan().type() == CodedPicture.Type.P && !task.plan().anchor()) {
                Track track = trackOf(task.plan());
                track.latestAhead = task.result()
                        .thenCombine(
                                track.latestAhead,
                                (coded, before) -> Optional.of(FuzzyCorrection.correct(
                                        FuzzyCorrection.vectorsOf(coded.frame()), before.orElse(null), null)));
                track.ahead.put(unit.frame(), track.latestAhead);
            }
        }
    }

    /** To be asked for every picture, in decoding order. */
    CompletableFuture<Optional<Correction>> correctionOf(CodedPicture picture) {
        int frame = picture.id().frame();
        lastAnchor = picture.anchor() ? frame : lastAnchor;
        Track track = trackOf(picture);
        CompletableFuture<Optional<VectorField>> own = track.ahead.remove(frame);
        if (own == null) {
            return CodingChain.UNCORRECTED;
        }
        CompletableFuture<Optional<VectorField>> before = track.latestFinal;
        CompletableFuture<Optional<VectorField>> after =
                track.ahead.isEmpty() ? NO_FIELD : track.ahead.firstEntry().getValue();
        track.latestFinal = CompletableFuture.allOf(before, own, after)
                .thenApply(ready -> own.join()
                        .map(field -> FuzzyCorrection.correct(
                                field, before.join().orElse(null), after.join().orElse(null))));
        double alpha = correction.alphaAt(frame - lastAnchor);
        return alpha == 0
                ? CodingChain.UNCORRECTED
                : track.latestFinal.thenApply(result -> result.map(field -> new Correction(field, alpha)));
    }
}
