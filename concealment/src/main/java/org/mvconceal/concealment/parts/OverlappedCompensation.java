package org.mvconceal.concealment.parts;

import java.util.function.IntBinaryOperator;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * Overlapped block motion compensation. Each 8x8 block of a macroblock whose vectors are recorded becomes a weighted
 * sum of three predictions: from its own vector, and from those of its vertical and horizontal neighbours. A neighbour
 * with two vectors shares its weight between them, and one with none gives way to the block's own.
 */
public final class OverlappedCompensation {
    /** The upper left quarters of the matrices of H.263 Annex F, which are symmetric. */
    private static final int[] OWN = {4, 5, 5, 5, 5, 5, 5, 5, 5, 5, 6, 6, 5, 5, 6, 6};

    private static final int[] VERTICAL = {2, 2, 2, 2, 1, 1, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1};
    private static final int[] HORIZONTAL = {2, 1, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1};

    private final Blend blend = new Blend();

    /** With the weights of H.263 Annex F: each half of a block listens to the neighbour on its side. */
    public void weighted(LostBlock block) {
        blend.clear();
        for (int top = 0; top < 16; top += 4) {
            for (int left = 0; left < 16; left += 4) {
                add(block, left, top, 4, 0, 0, (x, y) -> weight(OWN, x, y));
                add(block, left, top, 4, 0, top % 8 == 0 ? -1 : 4, (x, y) -> weight(VERTICAL, x, y));
                add(block, left, top, 4, left % 8 == 0 ? -1 : 4, 0, (x, y) -> weight(HORIZONTAL, x, y));
            }
        }
        blend.write(block);
    }

    /** With equal weights, and the two neighbours that lie outside the macroblock. */
    public void averaged(LostBlock block) {
        blend.clear();
        for (int top = 0; top < 16; top += 8) {
            for (int left = 0; left < 16; left += 8) {
                add(block, left, top, 8, 0, 0, (x, y) -> 1);
                add(block, left, top, 8, 4, top == 0 ? -1 : 8, (x, y) -> 1);
                add(block, left, top, 8, left == 0 ? -1 : 8, 4, (x, y) -> 1);
            }
        }
        blend.write(block);
    }

    private static int weight(int[] quarter, int x, int y) {
        return quarter[4 * Math.min(y & 7, ~y & 7) + Math.min(x & 7, ~x & 7)];
    }

    /** Adds a square as predicted with the vectors found (dx, dy) from its first sample. */
    private void add(LostBlock block, int left, int top, int side, int dx, int dy, IntBinaryOperator weights) {
        int x = block.x() + left + dx;
        int y = block.y() + top + dy;
        DecodedPicture first = block.referenceAt(0, x, y);
        DecodedPicture second = block.referenceAt(1, x, y);
        if (first == null && second == null && (dx != 0 || dy != 0)) {
            add(block, left, top, side, 0, 0, weights);
        }
        IntBinaryOperator share = first != null && second != null ? weights : (i, j) -> 2 * weights.applyAsInt(i, j);
        if (first != null) {
            blend.add(block, first, block.picture().vector(0, x, y), left, top, side, share);
        }
        if (second != null) {
            blend.add(block, second, block.picture().vector(1, x, y), left, top, side, share);
        }
    }
}
