package org.mvconceal.concealment.parts;

import java.util.Arrays;
import java.util.BitSet;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;

/**
 * The order in which lost macroblocks are concealed: the one with the most good neighbours first. A received neighbour
 * counts twice as much as a concealed one, and the lower address wins a tie.
 */
public final class ConcealmentOrder {
    private static final int TOP_SCORE = 8;

    private ConcealmentOrder() {}

    /** The addresses of the picture's lost macroblocks. */
    public static int[] of(DecodedPicture picture) {
        int width = picture.widthMbs();
        int size = width * picture.heightMbs();
        int[] scores = new int[size];
        BitSet[] byScore = new BitSet[TOP_SCORE + 1];
        Arrays.setAll(byScore, score -> new BitSet(size));
        int count = 0;
        for (int address = 0; address < size; address++) {
            if (picture.status(address) == MacroblockStatus.LOST) {
                for (int side = 0; side < 4; side++) {
                    int other = neighbour(address, side, width, size);
                    MacroblockStatus status = other < 0 ? MacroblockStatus.LOST : picture.status(other);
                    scores[address] +=
                            status == MacroblockStatus.RECEIVED ? 2 : status == MacroblockStatus.LOST ? 0 : 1;
                }
                byScore[scores[address]].set(address);
                count++;
            }
        }
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int score = TOP_SCORE;
            while (byScore[score].isEmpty()) {
                score--;
            }
            order[i] = byScore[score].nextSetBit(0);
            byScore[score].clear(order[i]);
            for (int side = 0; side < 4; side++) {
                int other = neighbour(order[i], side, width, size);
                if (other >= 0 && byScore[scores[other]].get(other)) {
                    byScore[scores[other]].clear(other);
                    byScore[++scores[other]].set(other);
                }
            }
        }
        return order;
    }

    /** Negative outside the picture. */
    private static int neighbour(int address, int side, int width, int size) {
        return switch (side) {
            case 0 -> address % width > 0 ? address - 1 : -1;
            case 1 -> (address + 1) % width > 0 ? address + 1 : -1;
            case 2 -> address - width;
            default -> address + width < size ? address + width : -1;
        };
    }
}
