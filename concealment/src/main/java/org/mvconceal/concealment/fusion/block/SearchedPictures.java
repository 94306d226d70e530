package org.mvconceal.concealment.fusion.block;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.References;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/** The sources of one damaged picture. Threads may share them. */
final class SearchedPictures {
    /** Two on each side in time, and two views. */
    static final int MOST_SEARCHED = 6;

    /** Those that are searched: the nearest in time on each side, and the nearest views. */
    final List<SearchedPicture> searched = new ArrayList<>();

    private final DamagedPicture damaged;
    private final References references;
    private final List<SearchedPicture> known = new CopyOnWriteArrayList<>();

    /** The mean luma of what arrived of the damaged picture; negative until it is asked for. */
    private int mean = -1;

    SearchedPictures(LostBlock block, int perKind) {
        damaged = block.damaged();
        references = block.references();
        for (int side = -1; side <= 1; side += 2) {
            References.onSide(damaged, side).stream().limit(perKind).forEach(picture -> search(picture.id()));
        }
        for (int i = 0; i < Math.min(perKind, references.views().size()); i++) {
            search(references.views().get(i).picture().id());
        }
    }

    private void search(PictureId id) {
        SearchedPicture source = of(id);
        if (source != null) {
            searched.add(source);
        }
    }

    /** The source that a vector points to, if it is there and allowed. */
    @Nullable
    SearchedPicture of(@Nullable PictureId target) {
        SearchedPicture source = find(target);
        return source != null || target == null ? source : add(target);
    }

    private @Nullable SearchedPicture find(@Nullable PictureId target) {
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).picture.id().equals(target)) {
                return known.get(i);
            }
        }
        return null;
    }

    private synchronized @Nullable SearchedPicture add(PictureId target) {
        SearchedPicture addedMeanwhile = find(target);
        if (addedMeanwhile != null) {
            return addedMeanwhile;
        }
        DecodedPicture picture = references.resolve(target);
        PictureId id = damaged.picture().id();
        if (picture == null || picture.id().view() != id.view() && picture.id().time() != id.time()) {
            return null;
        }
        Optional<CameraPosition> offset = Optional.empty();
        for (NeighbourView view : references.views()) {
            offset = view.picture() == picture ? view.offset() : offset;
        }
        known.add(new SearchedPicture(known.size(), picture, picture.id().time() - id.time(), offset));
        return known.get(known.size() - 1);
    }

    synchronized int mean() {
        mean = mean >= 0 ? mean : CoarsePicture.mean(damaged.picture(), true);
        return mean;
    }
}
