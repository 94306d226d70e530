package org.mvconceal.core.picture;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.sequences.Picture;

/**
 * One view's picture at its coded size, a whole number of macroblocks. Macroblock addresses run in raster order.
 * Finished pictures are shared between trials: never write to one.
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

    /** The address of the macroblock that holds a luma sample. */
    default int addressAt(int x, int y) {
        return (y >> 4) * widthMbs() + (x >> 4);
    }

    /** The status of the macroblock that holds a luma sample; outside the picture, {@code LOST}. */
    default MacroblockStatus statusAt(int x, int y) {
        boolean inside = x >= 0 && y >= 0 && x < 16 * widthMbs() && y < 16 * heightMbs();
        return inside ? status(addressAt(x, y)) : MacroblockStatus.LOST;
    }
}
