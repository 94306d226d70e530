package org.mvconceal.core.internal.dsp;

/**
 * Intra_4x4 and Intra_8x8 prediction (8.3.1.2, 8.3.2.2). Every directional mode only picks from the block's edge and
 * from its two-tap and three-tap smoothings, so a mode is a table of picks.
 */
public final class SmallIntraPredictor {
    public static final int DC = 2;

    private static final int TWO_TAP = 32;
    private static final int THREE_TAP = 64;
    private static final byte[][] PICKS_4X4 = picks(4);
    private static final byte[][] PICKS_8X8 = picks(8);

    /** From index 1: the left column upwards, the corner, the top row and its continuation. Then the smoothings. */
    private final int[] edge = new int[96];

    private int side;
    private int available;
    private boolean smoothed;

    /** The {@link Sides} that a mode reads, where they exist. */
    public static int sidesRead(int mode) {
        return switch (mode) {
            case 0 -> Sides.TOP;
            case 1, 8 -> Sides.LEFT;
            case DC -> Sides.LEFT | Sides.TOP;
            case 3, 7 -> Sides.TOP | Sides.TOP_RIGHT;
            default -> Sides.LEFT | Sides.TOP | Sides.TOP_LEFT;
        };
    }

    /** Reads the edge of the block at {@code at}, in a plane with a margin; then any modes may be predicted. */
    public void load(byte[] samples, int at, int stride, int blockSide, int availableSides) {
        side = blockSide;
        available = availableSides;
        smoothed = false;
        int corner = side + 1;
        int last = (available & Sides.TOP_RIGHT) != 0 ? 2 * side - 1 : side - 1;
        for (int i = 0; i < side; i++) {
            edge[corner - 1 - i] = samples[at - 1 + i * stride] & 0xFF;
        }
        for (int i = -1; i <= 2 * side; i++) {
            edge[corner + 1 + i] = samples[at - stride + Math.min(i, last)] & 0xFF;
        }
        edge[0] = edge[1];
        if (side == 8) {
            filterEdge(corner);
        }
    }

    /** 8.3.2.2.1. */
    private void filterEdge(int corner) {
        int left = 3 * edge[corner - 1] + edge[corner - 2] + 2 >> 2;
        int top = 3 * edge[corner + 1] + edge[corner + 2] + 2 >> 2;
        for (int i = 1, before = edge[0]; i <= 25; i++) {
            int here = edge[i];
            edge[i] = before + 2 * here + edge[i + 1] + 2 >> 2;
            before = here;
        }
        if ((available & Sides.TOP_LEFT) == 0) {
            edge[corner - 1] = left;
            edge[corner + 1] = top;
        }
        edge[0] = edge[1];
        edge[26] = edge[25];
    }

    public void predict(int mode, byte[] out, int at, int stride) {
        if (mode == DC) {
            long flat = mean() * 0x0101_0101_0101_0101L;
            for (int y = 0; y < side; y++) {
                Lanes.store(out, at + y * stride, flat, side);
            }
            return;
        }
        if (mode > DC && !smoothed) {
            smoothed = true;
            for (int i = 1; i <= 3 * side + 1; i++) {
                edge[TWO_TAP + i] = edge[i] + edge[i + 1] + 1 >> 1;
                edge[THREE_TAP + i] = edge[i - 1] + 2 * edge[i] + edge[i + 1] + 2 >> 2;
            }
        }
        byte[] picks = (side == 4 ? PICKS_4X4 : PICKS_8X8)[mode];
        for (int i = 0; i < picks.length; i += 4) {
            int to = side == 4 ? at + (i >> 2) * stride : at + (i >> 3) * stride + (i & 4);
            out[to] = (byte) edge[picks[i]];
            out[to + 1] = (byte) edge[picks[i + 1]];
            out[to + 2] = (byte) edge[picks[i + 2]];
            out[to + 3] = (byte) edge[picks[i + 3]];
        }
    }

    private int mean() {
        int left = 0;
        int top = 0;
        for (int i = 1; i <= side; i++) {
            left += edge[i];
            top += edge[side + 1 + i];
        }
        return LargeIntraPredictor.mean(left, top, side, available);
    }

    private static byte[][] picks(int side) {
        byte[][] picks = new byte[9][side * side];
        for (int mode = 0; mode < 9; mode++) {
            for (int i = 0; i < side * side; i++) {
                picks[mode][i] = (byte) pick(mode, i % side, i / side, side);
            }
        }
        return picks;
    }

    private static int pick(int mode, int x, int y, int side) {
        int corner = side + 1;
        return switch (mode) {
            case 0 -> corner + 1 + x;
            case 3 -> THREE_TAP + corner + 2 + x + y;
            case 4 -> THREE_TAP + corner + x - y;
            case 5 ->
                2 * x - y < -1
                        ? THREE_TAP + corner + 1 + 2 * x - y
                        : (y % 2 == 0 ? TWO_TAP : THREE_TAP) + corner + x - y / 2;
            case 6 ->
                2 * y - x < -1
                        ? THREE_TAP + corner - 1 - 2 * y + x
                        : (x % 2 == 0 ? TWO_TAP - 1 : THREE_TAP) + corner - y + x / 2;
            case 7 -> (y % 2 == 0 ? TWO_TAP : THREE_TAP + 1) + corner + 1 + x + y / 2;
            case 8 -> x + 2 * y > 2 * side - 3 ? 1 : (x % 2 == 0 ? TWO_TAP : THREE_TAP) + corner - 2 - y - x / 2;
            default -> corner - 1 - y;
        };
    }
}
