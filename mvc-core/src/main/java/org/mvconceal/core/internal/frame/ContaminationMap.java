package org.mvconceal.core.internal.frame;

import org.mvconceal.core.kernel.Mv;

/** A bit for each 4x4 luma cell of a picture: whether its samples, or their chroma, may depend on lost data. */
public final class ContaminationMap {
    private static final long[] NONE = {};

    private final int columns;
    private final int rows;
    private final int words;
    private long[] bits = NONE;
    private boolean full;

    public ContaminationMap(int widthMbs, int heightMbs) {
        columns = 4 * widthMbs;
        rows = 4 * heightMbs;
        words = (columns + 63) / 64;
    }

    public boolean isEmpty() {
        return bits.length == 0;
    }

    /** Whether every cell was marked when the map last {@link #grow grew}. */
    public boolean isFull() {
        return full;
    }

    /** Marks a square of luma samples that lies on the grid, in one macroblock. */
    public void set(int x, int y, int side) {
        bits = isEmpty() ? new long[words * rows] : bits;
        for (int row = y >> 2; row < y + side >> 2; row++) {
            bits[row * words + (x >> 8)] |= (1L << side / 4) - 1 << (x >> 2);
        }
    }

    public void setMacroblock(int address) {
        set(16 * (address % (columns / 4)), 16 * (address / (columns / 4)), 16);
    }

    /** Whether any sample of a rectangle is marked, its last row and column included. Outside, the edges repeat. */
    public boolean touches(int left, int top, int right, int bottom) {
        int first = Math.max(0, Math.min(columns - 1, left >> 2));
        int last = Math.max(0, Math.min(columns - 1, right >> 2));
        int end = isEmpty() ? -1 : Math.max(0, Math.min(rows - 1, bottom >> 2));
        for (int word = first >> 6; word <= last >> 6; word++) {
            long mask = (word == first >> 6 ? -1L << first : -1) & (word == last >> 6 ? -1L >>> ~last : -1);
            for (int row = Math.max(0, Math.min(rows - 1, top >> 2)); row <= end; row++) {
                if ((bits[row * words + word] & mask) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a square block's prediction along a vector reads a marked sample, in luma or chroma. */
    public boolean reaches(int x, int y, int side, int mv) {
        // Between whole chroma samples the filters read two luma samples before the block and three after it.
        int across = (Mv.x(mv) & 7) == 0 ? 0 : 1;
        int down = (Mv.y(mv) & 7) == 0 ? 0 : 1;
        int left = x + (Mv.x(mv) >> 2);
        int top = y + (Mv.y(mv) >> 2);
        return !isEmpty()
                && touches(left - 2 * across, top - 2 * down, left + side - 1 + 3 * across, top + side - 1 + 3 * down);
    }

    public boolean touchesMacroblock(int address) {
        int x = 16 * (address % (columns / 4));
        int y = 16 * (address / (columns / 4));
        return touches(x, y, x + 15, y + 15);
    }

    /**
     * Marks the cells to the right of and below the marked ones, corners included; with {@code allRound}, on every
     * side.
     */
    public void grow(boolean allRound) {
        long[] grown = isEmpty() ? NONE : new long[bits.length];
        for (int i = 0; i < grown.length; i++) {
            long right = bits[i] << 1 | (i % words > 0 ? bits[i - 1] >>> 63 : 0);
            long left = bits[i] >>> 1 | (i % words < words - 1 ? bits[i + 1] << 63 : 0);
            long wide = bits[i] | right | (allRound ? left : 0);
            grown[i] |= wide;
            grown[allRound && i >= words ? i - words : i] |= wide;
            grown[i + words < grown.length ? i + words : i] |= wide;
        }
        bits = grown;
        full = !isEmpty();
        for (int i = 0; full && i < bits.length; i++) {
            full = (i % words == words - 1 ? ~bits[i] << -columns : ~bits[i]) == 0;
        }
    }
}
