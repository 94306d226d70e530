package org.mvconceal.workbench.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.video.PictureSize;

/** Checks that originals fit a stream, and looks at their first pictures for signs that they are not its source. */
public final class OriginalCheck {
    /** No usable encoding is this far from its source. */
    private static final double UNRELATED_DB = 21;
    /** Below this, a wider search for an offset is worth its time. */
    private static final double DOUBTFUL_DB = 30;
    /** By how much another pairing must be better to be believed. */
    private static final double CLEARLY_BETTER_DB = 1;

    private static final int NEAR_FRAMES = 3;
    private static final int FAR_FRAMES = 32;

    private OriginalCheck() {}

    /** Opens the originals, and refuses those of another size or view count. */
    public static Clips open(TrialInput input, StreamSummary summary) throws IOException {
        List<Integer> ids = summary.viewIds();
        Clips clips = Clips.open(input.originals(), summary.size());
        if (clips.views().size() != ids.size()) {
            clips.close();
            throw new InputException("the stream has " + ids.size() + (ids.size() == 1 ? " view" : " views " + ids)
                    + ", but the originals have " + clips.views().size()
                    + "; give one original per view, in order of view id");
        }
        return clips;
    }

    /** What the first pictures show to be wrong with the originals: their order, an offset, or another source. */
    public static List<String> mismatches(TrialInput input, StreamSummary summary) throws IOException {
        List<String> found = new ArrayList<>();
        try (Clips clips = open(input, summary)) {
            compareFirstPictures(input, summary.viewIds(), clips, found::add);
        }
        return found;
    }

    private static void compareFirstPictures(
            TrialInput input, List<Integer> ids, Clips clips, Consumer<String> warnings) throws IOException {
        List<List<Plane>> decoded = firstPictures(input.stream(), ids, 1);
        List<Picture> first = clips.next();
        if (first.isEmpty() || decoded.stream().anyMatch(List::isEmpty)) {
            return;
        }
        double[] paired = IntStream.range(0, ids.size())
                .mapToDouble(view ->
                        Psnr.of(decoded.get(view).get(0), first.get(view).luma()))
                .toArray();
        for (int view = 0; view < ids.size(); view++) {
            Plane picture = decoded.get(view).get(0);
            int best = best(
                    first.stream()
                            .map(original -> Psnr.of(picture, original.luma()))
                            .toList(),
                    paired[view]);
            if (best >= 0) {
                warnings.accept("view " + ids.get(view) + " matches original " + (best + 1) + " (" + clips.name(best)
                        + ") better than original " + (view + 1) + "; the originals seem to be in another view order");
                return;
            }
        }
        int reach = paired[0] < DOUBTFUL_DB ? FAR_FRAMES : NEAR_FRAMES;
        List<Double> later = new ArrayList<>(List.of(paired[0]));
        for (List<Picture> next = clips.next(); !next.isEmpty() && later.size() < reach; next = clips.next()) {
            later.add(Psnr.of(decoded.get(0).get(0), next.get(0).luma()));
        }
        int ahead = best(later, paired[0]);
        int behind = best(
                firstPictures(input.stream(), ids, reach).get(0).stream()
                        .map(plane -> Psnr.of(plane, first.get(0).luma()))
                        .toList(),
                Collections.max(later));
        if (ahead > 0 || behind > 0) {
            warnings.accept(clips.name(0) + " seems to be offset: its frame " + (behind > 0 ? 0 : ahead)
                    + " matches the stream's frame " + Math.max(behind, 0));
            return;
        }
        IntStream.range(0, ids.size())
                .filter(view -> paired[view] < UNRELATED_DB)
                .forEach(view -> warnings.accept(clips.name(view) + " does not seem to be the source of view "
                        + ids.get(view) + ": the first pictures match at only " + (int) paired[view] + " dB"));
    }

    /** The index of the highest PSNR, if that is a match and clearly better than the given one; otherwise -1. */
    private static int best(List<Double> scores, double given) {
        double highest = Collections.max(scores);
        return highest >= UNRELATED_DB && highest > given + CLEARLY_BETTER_DB ? scores.indexOf(highest) : -1;
    }

    /** Each view's luma planes, up to the first that is damaged or of another size. */
    private static List<List<Plane>> firstPictures(StreamFiles stream, List<Integer> ids, int frames)
            throws IOException {
        List<List<Plane>> views =
                ids.stream().<List<Plane>>map(id -> new ArrayList<>()).toList();
        try (PictureReader reader = new PictureReader(stream, new DecoderOptions().frames(frames))) {
            OutputPicture first = reader.next();
            for (OutputPicture picture = first; first != null && picture != null; picture = reader.next()) {
                if (picture.isDamaged()
                        || !ids.contains(picture.view())
                        || !PictureSize.of(picture.picture()).equals(PictureSize.of(first.picture()))) {
                    break;
                }
                views.get(ids.indexOf(picture.view())).add(picture.picture().luma());
            }
        }
        return views;
    }
}
