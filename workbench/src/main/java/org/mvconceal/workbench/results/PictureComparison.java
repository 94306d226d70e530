package org.mvconceal.workbench.results;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.Picture;

/** One picture as each method repaired it, for the report's viewer. */
public record PictureComparison(
        Condition condition,
        Place place,
        @Nullable Picture original,
        @Nullable Picture errorFree,
        List<RepairedPicture> repairs) {
    /** A picture of a stream. */
    public record Place(int view, int frame) {}

    /**
     * One method's picture, with its concealed blocks and the 4x4 cells, in raster order, that loss may have reached.
     */
    public record RepairedPicture(
            MethodDescription method, Picture picture, List<RepairedBlock> blocks, BitSet contaminated) {}

    /**
     * A concealed macroblock.
     *
     * @param x the column of its first sample in the cropped picture
     * @param source {@code spatial}, {@code temporal}, {@code inter-view} or {@code none}
     * @param vectorX its vector, in quarter samples
     */
    public record RepairedBlock(int x, int y, String source, int vectorX, int vectorY) {}
}
