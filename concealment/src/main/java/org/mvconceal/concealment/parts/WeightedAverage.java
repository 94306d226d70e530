package org.mvconceal.concealment.parts;

import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/**
 * Weighted pixel averaging: each sample is the mean of the four border samples in its row and column, each weighted by
 * its distance from the opposite border. Concealed borders are used only where fewer than two were received.
 */
public final class WeightedAverage {
    private WeightedAverage() {}

    /** Fills the macroblock and marks it as concealed spatially. */
    public static void conceal(LostBlock block) {
        block.concealSpatially(WeightedAverage::estimate);
    }

    /** Writes the estimate of one component to an array; mid-grey if there is no border at all. */
    public static void estimate(LostBlock block, int component, byte[] out, int at, int stride) {
        Plane plane = block.picture().samples().plane(component);
        int side = component == 0 ? 16 : 8;
        int x0 = block.x() * side / 16;
        int y0 = block.y() * side / 16;
        int borders = borders(block, needsConcealed(block));
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                int left = (borders & 1) * (side - x);
                int right = (borders >> 1 & 1) * (x + 1);
                int top = (borders >> 2 & 1) * (side - y);
                int bottom = (borders >> 3) * (y + 1);
                int total = left + right + top + bottom;
                int sum = left * plane.get(x0 - 1, y0 + y)
                        + right * plane.get(x0 + side, y0 + y)
                        + top * plane.get(x0 + x, y0 - 1)
                        + bottom * plane.get(x0 + x, y0 + side);
                out[at + y * stride + x] = (byte) (total == 0 ? 128 : (sum + total / 2) / total);
            }
        }
    }

    /** Whether fewer than two borders were received, so that concealed ones must serve too. */
    public static boolean needsConcealed(LostBlock block) {
        return Integer.bitCount(borders(block, false)) < 2;
    }

    /** A bit each for left, right, top and bottom. */
    private static int borders(LostBlock block, boolean concealedToo) {
        int borders = 0;
        for (int side = 0; side < 4; side++) {
            int step = side % 2 == 0 ? -16 : 16;
            MacroblockStatus status =
                    block.picture().statusAt(block.x() + (side < 2 ? step : 0), block.y() + (side < 2 ? 0 : step));
            boolean usable =
                    status == MacroblockStatus.RECEIVED || concealedToo && status == MacroblockStatus.CONCEALED;
            borders |= usable ? 1 << side : 0;
        }
        return borders;
    }
}
