package org.mvconceal.concealment.parts;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/** The pictures that a method may predict from while it conceals one picture. */
public final class References {
    private final DamagedPicture damaged;
    private final ReferenceKind kind;
    private final List<DecodedPicture> temporal = new ArrayList<>();
    private final List<DecodedPicture> nearest = new ArrayList<>();

    public References(DamagedPicture damaged, ReferenceKind kind) {
        this.damaged = damaged;
        this.kind = kind;
        if (kind == ReferenceKind.DISPARITY) {
            return;
        }
        int view = damaged.picture().id().view();
        for (int list = 0; list < 2; list++) {
            for (DecodedPicture reference : damaged.references(list)) {
                if (reference.id().view() == view) {
                    addOnce(temporal, reference);
                }
            }
        }
        // An anchor picture lists other views only, but its own view's past is there all the same.
        if (temporal.isEmpty() && !damaged.buffered(view).isEmpty()) {
            temporal.add(damaged.buffered(view).get(0));
        }
        nearest.addAll(temporal(1));
    }

    private static void addOnce(List<DecodedPicture> pictures, DecodedPicture picture) {
        if (!pictures.contains(picture)) {
            pictures.add(picture);
        }
    }

    /** The view's decoded pictures that are shown before the damaged one (side -1) or after it (1), nearest first. */
    public static List<DecodedPicture> onSide(DamagedPicture damaged, int side) {
        PictureId id = damaged.picture().id();
        return damaged.buffered(id.view()).stream()
                .filter(other -> Integer.signum(other.id().time() - id.time()) == side)
                .toList();
    }

    /**
     * Another view's picture of the same instant as one of this view's, if it is there; for a field, the same field.
     */
    public static @Nullable DecodedPicture counterpart(DamagedPicture damaged, DecodedPicture own, int view) {
        return damaged.find(new PictureId(view, own.id().time(), own.id().structure()));
    }

    /** The view's own reference pictures, list 0 first. */
    public List<DecodedPicture> temporal() {
        return temporal;
    }

    /** The first temporal picture of each list: one, or in a B picture usually a past and a future one. */
    List<DecodedPicture> nearestTemporal() {
        return nearest;
    }

    /** The first {@code count} temporal pictures of each list, list 0 first. */
    public List<DecodedPicture> temporal(int count) {
        List<DecodedPicture> first = new ArrayList<>();
        for (int list = 0; list < 2; list++) {
            damaged.references(list).stream()
                    .filter(temporal::contains)
                    .limit(count)
                    .forEach(reference -> addOnce(first, reference));
        }
        return first.isEmpty() ? temporal : first;
    }

    /** The decoded views of this instant, nearest first, whether or not the stream predicts from them. */
    public List<NeighbourView> views() {
        return kind == ReferenceKind.TEMPORAL ? List.of() : damaged.neighbourViews();
    }

    public boolean isEmpty() {
        return temporal.isEmpty() && views().isEmpty();
    }

    /** The first temporal reference, or else the nearest view; there must be one. */
    public DecodedPicture primary() {
        return temporal.isEmpty() ? views().get(0).picture() : temporal.get(0);
    }

    /** The picture that a vector points to, if it is there and of the allowed kind. */
    public @Nullable DecodedPicture resolve(@Nullable PictureId target) {
        if (target == null || kind == (isTemporal(target) ? ReferenceKind.DISPARITY : ReferenceKind.TEMPORAL)) {
            return null;
        }
        return damaged.find(target);
    }

    /** Whether a picture belongs to the damaged picture's own view. */
    public boolean isTemporal(PictureId picture) {
        return picture.view() == damaged.picture().id().view();
    }

    public ConcealmentSource sourceOf(DecodedPicture reference) {
        return isTemporal(reference.id()) ? ConcealmentSource.TEMPORAL : ConcealmentSource.INTER_VIEW;
    }
}
