package org.mvconceal.core.conceal;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;

/** A picture with lost macroblocks, and all else that a receiver has at this moment. Valid during one call. */
public interface DamagedPicture {
    /** The picture itself. Lost macroblocks are black; write their samples in place, and no others. */
    DecodedPicture picture();

    /** The usual difference in {@link PictureId#time} from one picture to the next. */
    int timeStep();

    /**
     * Reference list 0 or 1 of the received slices, without repeats and with its inter-view entries. If the slices have
     * no lists, or none arrived, the view's reference pictures: earlier ones in list 0, later ones in list 1.
     */
    List<DecodedPicture> references(int list);

    /** A view's decoded pictures of other instants, references or not; nearest first, and earlier before later. */
    List<DecodedPicture> buffered(int view);

    /** The views of this instant that are decoded already, nearest camera first. */
    List<NeighbourView> neighbourViews();

    /** The decoded picture that a vector points to, if it is still there. */
    @Nullable
    DecodedPicture find(PictureId id);

    /** What follows in decoding order: the other views of this instant, then the declared look-ahead in all views. */
    List<UpcomingPicture> upcoming();

    /**
     * Records the vector of a concealed rectangle, for its neighbours, later pictures and direct prediction. The
     * rectangle lies on the 4x4 grid in one lost macroblock; the blocks of an 8x8 quadrant share one target per list.
     */
    void setMotion(int list, int x, int y, int width, int height, PictureId target, int mv);

    void markConcealed(int address, ConcealmentSource source);

    /** Adds to the number of candidates tested, which results report per lost macroblock. */
    void countCandidates(int count);

    /** Counts a macroblock that was concealed spatially for want of a reference of the chosen kind. */
    void countFallback();

    /**
     * The type that a lost macroblock had, under mask loss and for a concealer that declares
     * {@link Concealer#usesLostInformation}. Otherwise {@code UNKNOWN}.
     */
    MacroblockType lostType(int address);

    /**
     * Runs a task for each number below {@code count} on the decode's threads, in any order, and waits for them all.
     * Tasks may conceal and count at once, but none may read a macroblock that another writes.
     */
    default void inParallel(int count, IntConsumer task) {
        for (int i = 0; i < count; i++) {
            task.accept(i);
        }
    }
}
