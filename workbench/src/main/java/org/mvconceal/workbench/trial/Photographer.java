package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.output.LostBlocks;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Contender;
import org.mvconceal.workbench.results.Shot;
import org.mvconceal.workbench.results.Shot.Place;

/** Repeats runs as far as some chosen pictures, and keeps those. */
public final class Photographer implements Judge {
    private record Taken(
            Shot.Repair repair,
            @Nullable Picture original,
            @Nullable Picture errorFree) {}

    private final Contender method;
    private final List<Place> places;
    private final Map<Place, Taken> taken = new HashMap<>();

    private Photographer(Contender method, List<Place> places) {
        this.method = method;
        this.places = places;
    }

    /** A shot of each place, with a repair from each run. */
    public static List<Shot> take(Testbed testbed, Condition condition, List<Run> runs, List<Place> places, int threads)
            throws IOException {
        List<Photographer> photographers = runs.stream()
                .map(run -> new Photographer(run.method().contender(), places))
                .toList();
        int frames = places.stream().mapToInt(Place::frame).max().orElse(0) + 1;
        for (int from = 0, size = testbed.batchSize(threads); from < runs.size(); from += size) {
            int to = Math.min(runs.size(), from + size);
            Lockstep.run(
                    testbed, frames, runs.subList(from, to), photographers.subList(from, to), threads, share -> {});
        }
        List<Shot> shots = new ArrayList<>();
        for (Place place : places) {
            List<Taken> all = photographers.stream()
                    .map(each -> each.taken.get(place))
                    .filter(Objects::nonNull)
                    .toList();
            if (!all.isEmpty()) {
                shots.add(new Shot(
                        condition,
                        place,
                        all.get(0).original,
                        all.get(0).errorFree,
                        all.stream().map(Taken::repair).toList()));
            }
        }
        return shots;
    }

    @Override
    public void accept(OutputPicture picture, Truth truth) {
        Place place = new Place(picture.view(), picture.frame());
        OutputPicture errorFree = truth.errorFree();
        if (places.contains(place)
                && (errorFree == null
                        || PictureSize.of(errorFree.picture()).equals(PictureSize.of(picture.picture())))) {
            List<Shot.Block> blocks = LostBlocks.of(picture).stream()
                    .mapToObj(address -> LostBlocks.describe(picture, address))
                    .toList();
            taken.put(
                    place,
                    new Taken(
                            new Shot.Repair(method, picture.picture(), blocks),
                            truth.original(),
                            errorFree == null ? null : errorFree.picture()));
        }
    }
}
