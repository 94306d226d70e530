package org.mvconceal.core.internal.dsp;

/**
 * Filters one block edge (8.7.2.3, 8.7.2.4). An edge has four segments, whose strengths are the bytes of an int, first
 * segment lowest. {@code across} steps from p0 to q0 and {@code along} to the next line, so one filter serves both
 * directions.
 */
public final class EdgeFilter {
    /** All four segments at the strongest filtering, which never mixes with the others. */
    public static final int STRONGEST = 0x0404_0404;

    // Tables 8-16 and 8-17, from index 16; below it nothing is filtered.
    private static final int[] ALPHA = {
        4, 4, 5, 6, 7, 8, 9, 10, 12, 13, 15, 17, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90, 101, 113, 127,
        144, 162, 182, 203, 226, 255, 255
    };
    private static final int[] BETA = {
        2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13, 14, 14, 15, 15, 16, 16,
        17, 17, 18, 18
    };
    private static final int[][] TC0 = {
        {0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 6, 7, 8, 9, 10, 11, 13},
        {
            0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 7, 8, 8, 10, 11, 12, 13,
            15, 17
        },
        {
            0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 6, 7, 8, 9, 10, 11, 13, 14, 16, 18, 20,
            23, 25
        }
    };

    private int index;
    private int alpha;
    private int beta;

    /** Sets the thresholds from indexA and indexB before clipping; false when they let nothing be filtered. */
    public boolean select(int indexA, int indexB) {
        if (indexA < 16 || indexB < 16) {
            return false;
        }
        index = Math.min(51, indexA) - 16;
        alpha = ALPHA[index];
        beta = BETA[Math.min(51, indexB) - 16];
        return true;
    }

    public void luma(byte[] s, int at, int across, int along, int strengths) {
        if (strengths == STRONGEST) {
            for (int i = 0; i < 16; i++) {
                strongLuma(s, at + i * along, across);
            }
            return;
        }
        for (int rest = strengths, q = at; rest != 0; rest >>>= 8, q += 4 * along) {
            if ((rest & 3) != 0) {
                int tc0 = TC0[(rest & 3) - 1][index];
                for (int i = 0; i < 4; i++) {
                    normalLuma(s, q + i * along, across, tc0);
                }
            }
        }
    }

    public void chroma(byte[] s, int at, int across, int along, int strengths) {
        for (int i = 0, q = at; i < 8; i++, q += along) {
            int strength = strengths >>> 8 * (i >> 1) & 7;
            if (strength == 0) {
                continue;
            }
            int p1 = s[q - 2 * across] & 0xFF;
            int p0 = s[q - across] & 0xFF;
            int q0 = s[q] & 0xFF;
            int q1 = s[q + across] & 0xFF;
            if (!isArtefact(p1, p0, q0, q1)) {
                continue;
            }
            if (strength == 4) {
                s[q - across] = (byte) (2 * p1 + p0 + q1 + 2 >> 2);
                s[q] = (byte) (2 * q1 + q0 + p1 + 2 >> 2);
            } else {
                int delta = limit(4 * (q0 - p0) + p1 - q1 + 4 >> 3, TC0[strength - 1][index] + 1);
                s[q - across] = (byte) Lanes.clip(p0 + delta);
                s[q] = (byte) Lanes.clip(q0 - delta);
            }
        }
    }

    private void normalLuma(byte[] s, int q, int across, int tc0) {
        int p1 = s[q - 2 * across] & 0xFF;
        int p0 = s[q - across] & 0xFF;
        int q0 = s[q] & 0xFF;
        int q1 = s[q + across] & 0xFF;
        if (!isArtefact(p1, p0, q0, q1)) {
            return;
        }
        int p2 = s[q - 3 * across] & 0xFF;
        int q2 = s[q + 2 * across] & 0xFF;
        int flatP = Math.abs(p2 - p0) - beta >> 31;
        int flatQ = Math.abs(q2 - q0) - beta >> 31;
        int mean = p0 + q0 + 1 >> 1;
        int delta = limit(4 * (q0 - p0) + p1 - q1 + 4 >> 3, tc0 - flatP - flatQ);
        s[q - 2 * across] = (byte) (p1 + (limit(p2 + mean - 2 * p1 >> 1, tc0) & flatP));
        s[q - across] = (byte) Lanes.clip(p0 + delta);
        s[q] = (byte) Lanes.clip(q0 - delta);
        s[q + across] = (byte) (q1 + (limit(q2 + mean - 2 * q1 >> 1, tc0) & flatQ));
    }

    private void strongLuma(byte[] s, int q, int across) {
        int p1 = s[q - 2 * across] & 0xFF;
        int p0 = s[q - across] & 0xFF;
        int q0 = s[q] & 0xFF;
        int q1 = s[q + across] & 0xFF;
        if (isArtefact(p1, p0, q0, q1)) {
            boolean small = Math.abs(p0 - q0) < (alpha >> 2) + 2;
            strongSide(s, q - across, -across, q0, q1, small);
            strongSide(s, q, across, p0, p1, small);
        }
    }

    /** Filters the side that starts at {@code at} and runs outwards; q0 and q1 are the other side's samples. */
    private void strongSide(byte[] s, int at, int out, int q0, int q1, boolean small) {
        int p0 = s[at] & 0xFF;
        int p1 = s[at + out] & 0xFF;
        int p2 = s[at + 2 * out] & 0xFF;
        if (small && Math.abs(p2 - p0) < beta) {
            int inner = p1 + p0 + q0;
            s[at] = (byte) (p2 + 2 * inner + q1 + 4 >> 3);
            s[at + out] = (byte) (p2 + inner + 2 >> 2);
            s[at + 2 * out] = (byte) (2 * (s[at + 3 * out] & 0xFF) + 3 * p2 + inner + 4 >> 3);
        } else {
            s[at] = (byte) (2 * p1 + p0 + q1 + 2 >> 2);
        }
    }

    private boolean isArtefact(int p1, int p0, int q0, int q1) {
        return (Math.abs(p0 - q0) - alpha & Math.abs(p1 - p0) - beta & Math.abs(q1 - q0) - beta) < 0;
    }

    private static int limit(int value, int bound) {
        return Math.max(-bound, Math.min(bound, value));
    }
}
