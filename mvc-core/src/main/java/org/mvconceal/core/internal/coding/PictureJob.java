package org.mvconceal.core.internal.coding;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.sequences.Picture;

/**
 * All that coding one picture needs.
 *
 * @param header serves each of its slices in turn
 * @param source a whole number of macroblocks
 * @param lists the two reference picture lists
 */
public record PictureJob(
        SliceHeader header,
        int frame,
        Picture source,
        Pyramid pyramid,
        List<List<CodedFrame>> lists,
        Constraints limits,
        @Nullable Correction correction) {
    /**
     * The longest vector components in luma samples, the most macroblocks and bytes in a slice, and the most vectors in
     * a macroblock with partitions below 8x8, which is 0 to have none.
     */
    public record Constraints(int rangeX, int rangeY, int sliceMbs, int sliceBytes, int splitVectors) {}
}
