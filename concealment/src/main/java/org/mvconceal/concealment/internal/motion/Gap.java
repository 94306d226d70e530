package org.mvconceal.concealment.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mvconceal.concealment.parts.References;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureType;

/** A lost picture, with the pictures of its view that it can be built from and the motion around it. */
public final class Gap {
    private final DamagedPicture damaged;
    private final List<DecodedPicture> earlier;
    private final List<DecodedPicture> later;
    private final List<DecodedPicture> anchors = new ArrayList<>();

    /** With {@code bothSides}, a decoded picture that is shown later serves as a second anchor. */
    public Gap(DamagedPicture damaged, boolean bothSides) {
        this.damaged = damaged;
        earlier = References.onSide(damaged, -1);
        later = References.onSide(damaged, 1);
        earlier.stream().findFirst().ifPresent(anchors::add);
        if (bothSides || anchors.isEmpty()) {
            later.stream().findFirst().ifPresent(anchors::add);
        }
    }

    /** Whether any of a picture arrived. */
    public static boolean arrived(DecodedPicture picture) {
        return IntStream.range(0, picture.widthMbs() * picture.heightMbs())
                .anyMatch(address -> picture.status(address) == MacroblockStatus.RECEIVED);
    }

    public DamagedPicture damaged() {
        return damaged;
    }

    public DecodedPicture picture() {
        return damaged.picture();
    }

    public int time() {
        return picture().id().time();
    }

    public int sizeMbs() {
        return picture().widthMbs() * picture().heightMbs();
    }

    /** The decoded pictures that are shown before it, nearest first. */
    public List<DecodedPicture> earlier() {
        return earlier;
    }

    /** The decoded pictures that are shown after it, nearest first. There are some if it is a B picture. */
    public List<DecodedPicture> later() {
        return later;
    }

    /** The pictures to take samples from: the nearest earlier one, the nearest later one, or both in that order. */
    public List<DecodedPicture> anchors() {
        return anchors;
    }

    /** The view's pictures in the look-ahead that arrived, in decoding order. */
    public List<UpcomingPicture> upcoming() {
        return damaged.upcoming().stream()
                .filter(next -> next.id().view() == picture().id().view() && next.type() != PictureType.UNKNOWN)
                .toList();
    }

    /** The motion of the nearest earlier picture that has any, which passes over I pictures. It may be empty. */
    public VectorField motionBefore() {
        return firstMotion(earlier);
    }

    /** The motion of the nearest decoded picture that has any. A later one wins a tie, as its vectors span the gap. */
    public VectorField decodedMotion() {
        return nearer(firstMotion(later), motionBefore());
    }

    /** The motion of the nearest picture that is shown or decoded after the lost one. It may be empty. */
    public VectorField motionAfter() {
        VectorField best = firstMotion(later);
        for (UpcomingPicture next : upcoming()) {
            if (next.type() != PictureType.I
                    && (best.isEmpty() || distance(next.id().time()) < distance(best.time()))) {
                best = nearer(CodedMotion.of(next.parse(), damaged), best);
            }
        }
        return best;
    }

    /** How far an instant is from the lost one. */
    public int distance(int instant) {
        return Math.abs(instant - time());
    }

    private VectorField nearer(VectorField a, VectorField b) {
        return b.isEmpty() || (!a.isEmpty() && distance(a.time()) <= distance(b.time())) ? a : b;
    }

    private VectorField firstMotion(List<DecodedPicture> pictures) {
        for (DecodedPicture other : pictures) {
            VectorField flow = CodedMotion.of(other, damaged);
            if (!flow.isEmpty()) {
                return flow;
            }
        }
        return new VectorField(picture(), time());
    }
}
