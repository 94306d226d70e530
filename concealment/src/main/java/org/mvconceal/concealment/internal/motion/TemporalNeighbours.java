package org.mvconceal.concealment.internal.motion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.References;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

/** The pictures of the same view around the damaged one, and their motion. */
public final class TemporalNeighbours {
    /** The nearest decoded pictures before and after it on screen. */
    public final @Nullable DecodedPicture past;

    public final @Nullable DecodedPicture future;
    /** The upcoming pictures of the view, lost ones included. */
    public final List<UpcomingPicture> upcoming = new ArrayList<>();
    /** The motion of the first of them that arrived, unless that is an I picture. */
    public final @Nullable Trajectory next;
    /** The motion of all three. */
    public final List<Trajectory> trajectories = new ArrayList<>();

    public TemporalNeighbours(DamagedPicture damaged, boolean temporal, boolean lookAhead) {
        PictureId id = damaged.picture().id();
        past = temporal ? nearest(damaged, -1) : null;
        future = temporal ? nearest(damaged, 1) : null;
        for (UpcomingPicture picture : temporal && lookAhead ? damaged.upcoming() : List.<UpcomingPicture>of()) {
            if (picture.id().view() == id.view() && picture.id().time() != id.time()) {
                upcoming.add(picture);
            }
        }
        UpcomingPicture first = firstReceived();
        next = first == null || first.type() == PictureType.I ? null : new Trajectory(first.parse(), id.time());
        if (past != null) {
            trajectories.add(new Trajectory(past, id.time()));
        }
        if (future != null) {
            trajectories.add(new Trajectory(future, id.time()));
        }
        if (next != null) {
            trajectories.add(next);
        }
    }

    /** An upcoming picture's vectors. */
    public DecodedPicture parse(UpcomingPicture picture) {
        return next != null && next.picture.id().equals(picture.id()) ? next.picture : picture.parse();
    }

    public @Nullable UpcomingPicture firstReceived() {
        for (UpcomingPicture picture : upcoming) {
            if (picture.type() != PictureType.UNKNOWN) {
                return picture;
            }
        }
        return null;
    }

    private static @Nullable DecodedPicture nearest(DamagedPicture damaged, int side) {
        return References.onSide(damaged, side).stream().findFirst().orElse(null);
    }
}
