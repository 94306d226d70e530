package org.mvconceal.workbench.loss;

import java.util.BitSet;
import org.mvconceal.masks.Grid;
import org.mvconceal.sequences.Plane;

/**
 * The regions of Thaipanich, Wu and Kuo's type I and type II errors (section IV). The paper picks them by eye. Here a
 * macroblock is judged by how well the previous picture explains it with a shift of at most two samples, relative to
 * its own texture, which any sub-sample shift turns into error. Doubtful macroblocks are of neither type.
 */
public enum Region {
    /** Still or slow, whether smooth or textured. */
    TYPE1,
    /** Fast or deforming. */
    TYPE2;

    private static final int SLOW_SHIFT = 2;
    /** Mean absolute differences up to this are coding noise. */
    private static final double NOISE = 1;
    /** The share of the mean gradient that a shift by a fraction of a sample leaves behind. */
    private static final double EXPLAINED = 0.4;

    private static final double UNEXPLAINED = 0.6;

    /** The addresses of this kind's macroblocks in a picture. */
    BitSet find(Plane picture, Plane previous) {
        Grid grid = Grid.covering(picture.width(), picture.height());
        BitSet found = new BitSet();
        for (int address = 0; address < grid.size(); address++) {
            int x = address % grid.columns() * Grid.SIDE;
            int y = address / grid.columns() * Grid.SIDE;
            double texture = (difference(picture, picture, x, y, 1, 0) + difference(picture, picture, x, y, 0, 1)) / 2;
            double residual = Double.MAX_VALUE;
            for (int dy = -SLOW_SHIFT; dy <= SLOW_SHIFT; dy++) {
                for (int dx = -SLOW_SHIFT; dx <= SLOW_SHIFT; dx++) {
                    residual = Math.min(residual, difference(picture, previous, x, y, dx, dy));
                }
            }
            found.set(
                    address,
                    this == TYPE1 ? residual <= NOISE + EXPLAINED * texture : residual > NOISE + UNEXPLAINED * texture);
        }
        return found;
    }

    /** The mean absolute difference between a macroblock and a shifted one. */
    private static double difference(Plane picture, Plane other, int left, int top, int dx, int dy) {
        int right = Math.min(picture.width(), left + Grid.SIDE);
        int bottom = Math.min(picture.height(), top + Grid.SIDE);
        int sum = 0;
        for (int y = top; y < bottom; y++) {
            for (int x = left; x < right; x++) {
                sum += Math.abs(picture.get(x, y) - other.getClamped(x + dx, y + dy));
            }
        }
        return sum / (double) ((right - left) * (bottom - top));
    }
}
