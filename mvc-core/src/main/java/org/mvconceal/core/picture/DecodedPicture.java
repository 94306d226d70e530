package org.mvconceal.core.picture;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.sequences.Picture;

/**
 * One view's picture at its coded size, a whole number of macroblocks. Macroblock addresses run in raster order.
 * Finished pictures are shared between trials: never write to one.
 *
 * <p>A picture is a frame or a field, as its {@link #id} says. A field is a picture of half the height: its vectors are
 * in its own lines, and its targets are fields. The targets of a frame are frames, and its vectors are in frame lines
 * and span the time between the frames, even where a macroblock was coded in field mode. A block that predicts from
 * the other field of its own frame has a target only in its field.
 */
public interface DecodedPicture {
    PictureId id();

    PictureType type();

    /** Whether later pictures of the view may predict from this one; inferred, for a lost picture. */
    boolean isReference();

    /** The samples, with the margin that {@link org.mvconceal.core.kernel.Interpolator} needs. */
    Picture samples();

    /** The luma at half-sample positions, built on first use. For finished pictures only. */
    HalfSamplePlanes halfSamples();

    int widthMbs();

    int heightMbs();

    MacroblockStatus status(int address);

    MacroblockType macroblockType(int address);

    ConcealmentSource source(int address);

    /** The luma quantiser of a received macroblock. */
    int qp(int address);

    /** Whether the 4x4 block that holds a luma sample was received with residual coefficients. */
    boolean hasResidual(int x, int y);

    /** The picture that the block holding a luma sample predicts from in list 0 or 1, or null if there is none. */
    @Nullable
    PictureId target(int list, int x, int y);

    /** The vector that goes with {@link #target}, packed as in {@link org.mvconceal.core.kernel.Mv}. */
    int vector(int list, int x, int y);

    /**
     * What the luma of that prediction is multiplied by: 1 alone and a half in a pair, unless the stream weights it.
     */
    default float weight(int list, int x, int y) {
        return target(list, x, y) == null ? 0 : target(1 - list, x, y) == null ? 1 : 0.5f;
    }

    /**
     * The contamination map: whether the 4x4 block that holds a luma sample may depend on lost data, through prediction
     * or the loop filter. Where it does not, its samples are the sender's in all three planes.
     */
    default boolean isContaminated(int x, int y) {
        return statusAt(x, y) != MacroblockStatus.RECEIVED;
    }

    /** The address of the macroblock that holds a luma sample. */
    default int addressAt(int x, int y) {
        return (y >> 4) * widthMbs() + (x >> 4);
    }

    /** The status of the macroblock that holds a luma sample; outside the picture, {@code LOST}. */
    default MacroblockStatus statusAt(int x, int y) {
        boolean inside = x >= 0 && y >= 0 && x < 16 * widthMbs() && y < 16 * heightMbs();
        return inside ? status(addressAt(x, y)) : MacroblockStatus.LOST;
    }

    /**
     * Whether a received macroblock came without some of its residual, because a data partition is lost. Its modes and
     * vectors are the sender's.
     */
    default boolean lacksResidual(int address) {
        return false;
    }

    /**
     * Whether a macroblock of a frame holds every other line of a pair of macroblocks, 32 lines high: the top field's
     * in an even row of macroblocks, and the bottom field's in an odd one. That is so for all of a frame that was coded
     * as two fields, and for the received field macroblocks of an MBAFF frame.
     */
    default boolean isFieldMacroblock(int address) {
        return false;
    }

    /** Whether this is a frame that was coded, and concealed, as two fields. */
    default boolean isFieldPair() {
        return false;
    }

    /**
     * One field of a finished frame. Its id is the one that other fields have as their target. A field pair gives the
     * picture that was coded, and any other frame a copy of its lines with their motion.
     */
    default DecodedPicture field(PictureStructure structure) {
        throw new UnsupportedOperationException("this picture has no fields");
    }
}
