package org.mvconceal.workbench.python;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.userio.Spelling;

/** Numbers the pictures that come with a damaged one, which is number 0, and describes how they relate to it. */
public final class PictureCatalogue {
    private final List<DecodedPicture> decoded = new ArrayList<>();
    private final List<UpcomingPicture> upcoming;
    private final JsonArray facts = new JsonArray();
    private final JsonObject description = new JsonObject();

    /** All that a concealer can reach. */
    static PictureCatalogue of(DamagedPicture damaged) {
        return new PictureCatalogue(damaged, Integer.MAX_VALUE, damaged.upcoming());
    }

    /** The decoded pictures only: that many of each reference list, and on each side in each view's buffer. */
    public static PictureCatalogue nearest(DamagedPicture damaged, int count) {
        return new PictureCatalogue(damaged, count, List.of());
    }

    private PictureCatalogue(DamagedPicture damaged, int most, List<UpcomingPicture> upcoming) {
        this.upcoming = upcoming;
        PictureId own = damaged.picture().id();
        number(damaged.picture());
        JsonArray lists = new JsonArray();
        for (int list = 0; list < 2; list++) {
            lists.add(numbers(damaged.references(list).stream().limit(most)));
        }
        Set<Integer> viewIds = new TreeSet<>(List.of(own.view()));
        JsonArray views = new JsonArray();
        for (NeighbourView view : damaged.neighbourViews()) {
            views.add(describe(view));
            viewIds.add(view.picture().id().view());
        }
        upcoming.forEach(picture -> viewIds.add(picture.id().view()));
        JsonObject buffers = new JsonObject();
        for (int view : viewIds) {
            int[] taken = new int[2];
            buffers.add(
                    Integer.toString(view),
                    numbers(damaged.buffered(view).stream()
                            .filter(other -> taken[other.id().time() < own.time() ? 0 : 1]++ < most)));
        }
        JsonArray later = new JsonArray();
        for (UpcomingPicture picture : upcoming) {
            later.add(facts.size());
            addFacts(picture.id(), picture.type(), picture.isReference());
        }
        description.addProperty("time_step", damaged.timeStep());
        description.add("pictures", facts);
        description.add("references", lists);
        description.add("views", views);
        description.add("buffered", buffers);
        description.add("upcoming", later);
    }

    private JsonObject describe(NeighbourView view) {
        JsonObject entry = new JsonObject();
        entry.addProperty("picture", number(view.picture()));
        view.offset().ifPresent(to -> {
            JsonArray offset = new JsonArray();
            List.of(to.x(), to.y(), to.z()).forEach(offset::add);
            entry.add("offset", offset);
        });
        return entry;
    }

    private JsonArray numbers(Stream<DecodedPicture> pictures) {
        JsonArray numbers = new JsonArray();
        pictures.forEachOrdered(picture -> numbers.add(number(picture)));
        return numbers;
    }

    private int number(DecodedPicture picture) {
        if (!decoded.contains(picture)) {
            decoded.add(picture);
            addFacts(picture.id(), picture.type(), picture.isReference());
        }
        return decoded.indexOf(picture);
    }

    private void addFacts(PictureId id, PictureType type, boolean isReference) {
        JsonObject entry = new JsonObject();
        entry.addProperty("view", id.view());
        entry.addProperty("time", id.time());
        entry.addProperty("structure", Spelling.fold(id.structure().name()));
        entry.addProperty("type", type.name());
        entry.addProperty("is_reference", isReference);
        facts.add(entry);
    }

    public JsonObject description() {
        return description;
    }

    /** The damaged picture and the finished ones, by their numbers. The upcoming ones have the numbers after these. */
    public List<DecodedPicture> decoded() {
        return decoded;
    }

    int size() {
        return facts.size();
    }

    /** A picture by its number; an upcoming one is decoded on trial. */
    DecodedPicture picture(int number) {
        return number < decoded.size()
                ? decoded.get(number)
                : upcoming.get(number - decoded.size()).reconstruct();
    }

    PictureId id(int number) {
        return number < decoded.size()
                ? decoded.get(number).id()
                : upcoming.get(number - decoded.size()).id();
    }
}
