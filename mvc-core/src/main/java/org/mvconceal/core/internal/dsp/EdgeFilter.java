package org.mvconceal.core.internal.dsp;

import static org.mvconceal.core.internal.dsp.Lanes.LOW;
import static org.mvconceal.core.internal.dsp.Lanes.ONES;
import static org.mvconceal.core.internal.dsp.Lanes.SIGN;

/**
 * Filters one block edge (8.7.2.3, 8.7.2.4). An edge has four segments, whose strengths are the bytes of an int, first
 * segment lowest. {@code across} steps from p0 to q0 and {@code along} to the next line; one of them is 1.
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

    /** The first and third 16-bit lanes. */
    private static final long PAIRS = 0x0000_FFFF_0000_FFFFL;

    /** Bounds that stand for the strongest filtering of chroma. */
    private static final long STRONG = -1;

    private static final char[] BOUNDS = bounds();

    /** Room for a vector kernel. */
    final short[] steps = new short[32];

    int alpha;
    int beta;
    private int index;
    private long newQ;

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
        } else if (along == 1) {
            Kernels.blocks().lumaEdge(this, s, at, across, strengths);
        } else {
            for (int rest = strengths, q = at; rest != 0; rest >>>= 8, q += 4 * along) {
                if ((rest & 0xFF) != 0) {
                    lumaRows(s, q, along, bound(rest) * ONES);
                }
            }
        }
    }

    void horizontalLuma(byte[] s, int at, int stride, int strengths) {
        for (int rest = strengths, q = at; rest != 0; rest >>>= 16, q += 8) {
            if ((rest & 0xFFFF) != 0) {
                lumaColumns(s, q, stride, bound(rest) * 0x1_0001L | bound(rest >> 8) * 0x1_0001L << 32);
            }
        }
    }

    /** tC0 for the strength in the low bits, or -1 if that is zero. */
    int tc0(int strength) {
        return (strength & 3) == 0 ? -1 : TC0[(strength & 3) - 1][index];
    }

    public void chroma(byte[] s, int at, int across, int along, int strengths) {
        long bounds = strengths == STRONGEST
                ? STRONG
                : bound(strengths)
                        | bound(strengths >> 8) << 16
                        | bound(strengths >> 16) << 32
                        | bound(strengths >> 24) << 48;
        if (along == 1) {
            chromaColumns(s, at, across, bounds);
        } else {
            chromaRows(s, at, 2 * along, bounds);
            chromaRows(s, at + along, 2 * along, bounds);
        }
    }

    /** A lane of bounds for the strength in the low bits: tC0, with the top bit set if the line is filtered at all. */
    private long bound(int strength) {
        return BOUNDS[4 * index + (strength & 3)];
    }

    private static char[] bounds() {
        char[] table = new char[4 * ALPHA.length];
        for (int i = 0; i < table.length; i++) {
            table[i] = (char) (i % 4 == 0 ? 0 : 0x8000 | TC0[i % 4 - 1][i / 4]);
        }
        return table;
    }

    /** Filters one line across a vertical edge. */
    public void line(byte[] s, int at, int strength, boolean ofChroma) {
        if (ofChroma) {
            chromaRows(s, at, 0, strength == 4 ? STRONG : bound(strength) * ONES);
        } else if (strength == 4) {
            strongLuma(s, at, 1);
        } else {
            lumaRows(s, at, 0, bound(strength) * ONES);
        }
    }

    /** Eight lines across a horizontal edge: the even ones, then the odd ones. */
    private void lumaColumns(byte[] s, int q, int stride, long bounds) {
        long p2 = Lanes.load(s, q - 3 * stride);
        long p1 = Lanes.load(s, q - 2 * stride);
        long p0 = Lanes.load(s, q - stride);
        long q0 = Lanes.load(s, q);
        long q1 = Lanes.load(s, q + stride);
        long q2 = Lanes.load(s, q + 2 * stride);
        long evenP = filterLuma(p2 & LOW, p1 & LOW, p0 & LOW, q0 & LOW, q1 & LOW, q2 & LOW, bounds);
        long evenQ = newQ;
        long oddP = filterLuma(
                p2 >>> 8 & LOW, p1 >>> 8 & LOW, p0 >>> 8 & LOW, q0 >>> 8 & LOW, q1 >>> 8 & LOW, q2 >>> 8 & LOW, bounds);
        Lanes.store(s, q - 2 * stride, evenP & LOW | oddP << 8 & ~LOW);
        Lanes.store(s, q - stride, evenP >>> 8 & LOW | oddP & ~LOW);
        Lanes.store(s, q, evenQ & LOW | newQ << 8 & ~LOW);
        Lanes.store(s, q + stride, evenQ >>> 8 & LOW | newQ & ~LOW);
    }

    /** Four lines across a vertical edge, transposed so that each lane holds a pair of samples from one line. */
    private void lumaRows(byte[] s, int q, int step, long bounds) {
        long leftAc = Lanes.loadHalves(s, q - 4, 2 * step);
        long leftBd = Lanes.loadHalves(s, q - 4 + step, 2 * step);
        long rightAc = Lanes.loadHalves(s, q, 2 * step);
        long rightBd = Lanes.loadHalves(s, q + step, 2 * step);
        long nearP = secondPairs(leftAc, leftBd);
        long nearQ = firstPairs(rightAc, rightBd);
        long p2 = firstPairs(leftAc, leftBd) >>> 8 & LOW;
        long q2 = secondPairs(rightAc, rightBd) & LOW;
        long newP = filterLuma(p2, nearP & LOW, nearP >>> 8 & LOW, nearQ & LOW, nearQ >>> 8 & LOW, q2, bounds);
        storeRows(s, q, step, newP, newQ);
    }

    private void chromaColumns(byte[] s, int q, int stride, long bounds) {
        long p1 = Lanes.load(s, q - 2 * stride);
        long p0 = Lanes.load(s, q - stride);
        long q0 = Lanes.load(s, q);
        long q1 = Lanes.load(s, q + stride);
        long even = filterChroma(p1 & LOW, p0 & LOW, q0 & LOW, q1 & LOW, bounds);
        long odd = filterChroma(p1 >>> 8 & LOW, p0 >>> 8 & LOW, q0 >>> 8 & LOW, q1 >>> 8 & LOW, bounds);
        Lanes.store(s, q - stride, even >>> 8 & LOW | odd & ~LOW);
        Lanes.store(s, q, even & LOW | odd << 8 & ~LOW);
    }

    private void chromaRows(byte[] s, int q, int step, long bounds) {
        long ac = Lanes.loadHalves(s, q - 2, 2 * step);
        long bd = Lanes.loadHalves(s, q - 2 + step, 2 * step);
        long before = firstPairs(ac, bd);
        long after = secondPairs(ac, bd);
        long inner = filterChroma(before & LOW, before >>> 8 & LOW, after & LOW, after >>> 8 & LOW, bounds);
        storeRows(s, q, step, before & LOW | inner & ~LOW, inner & LOW | after & ~LOW);
    }

    /** With {@link #secondPairs}, a transposition of two words' 16-bit lanes that is its own inverse. */
    private static long firstPairs(long one, long other) {
        return one & PAIRS | (other & PAIRS) << 16;
    }

    private static long secondPairs(long one, long other) {
        return one >>> 16 & PAIRS | other & ~PAIRS;
    }

    private static void storeRows(byte[] s, int q, int step, long before, long after) {
        Lanes.storeHalves(s, q - 2, 2 * step, firstPairs(before, after));
        Lanes.storeHalves(s, q - 2 + step, 2 * step, secondPairs(before, after));
    }

    /** Filters four lines at once. Returns p1 and p0 by lane, low byte first, and leaves q0 and q1 in {@link #newQ}. */
    private long filterLuma(long p2, long p1, long p0, long q0, long q1, long q2, long bounds) {
        long on = bounds & isArtefactByLane(p1, p0, q0, q1);
        long tc0 = bounds & Lanes.spread(on);
        long flatP = on & below(p2 - p0, beta);
        long flatQ = on & below(q2 - q0, beta);
        long mean = (p0 + q0 + ONES >>> 1 & LOW) + 512 * ONES;
        long delta = delta(p1, p0, q0, q1, tc0 + (flatP >>> 15) + (flatQ >>> 15));
        newQ = Lanes.clip(SIGN + q0 - delta) | q1 + limit(q2 + mean - 2 * q1 >>> 1, tc0 & Lanes.spread(flatQ)) << 8;
        return p1 + limit(p2 + mean - 2 * p1 >>> 1, tc0 & Lanes.spread(flatP)) | Lanes.clip(SIGN + p0 + delta) << 8;
    }

    /** Returns q0 and p0 by lane, low byte first. */
    private long filterChroma(long p1, long p0, long q0, long q1, long bounds) {
        long on = bounds & isArtefactByLane(p1, p0, q0, q1);
        if (bounds == STRONG) {
            long mask = Lanes.spread(on) & LOW;
            return q0 & ~mask
                    | 2 * q1 + q0 + p1 + 2 * ONES >>> 2 & mask
                    | (p0 & ~mask | 2 * p1 + p0 + q1 + 2 * ONES >>> 2 & mask) << 8;
        }
        long delta = delta(p1, p0, q0, q1, (bounds & Lanes.spread(on)) + (on >>> 15));
        return Lanes.clip(SIGN + q0 - delta) | Lanes.clip(SIGN + p0 + delta) << 8;
    }

    /** The top bits of the lanes. Differences of lanes borrow from their neighbours, which adding a bias repays. */
    private long isArtefactByLane(long p1, long p0, long q0, long q1) {
        return SIGN & below(p0 - q0, alpha) & below(p1 - p0, beta) & below(q1 - q0, beta);
    }

    private static long delta(long p1, long p0, long q0, long q1, long tc) {
        return limit(4 * (q0 - p0) + p1 - q1 + (2048 + 4) * ONES >>> 3, tc);
    }

    /** Sets the top bit of the lanes whose difference is smaller in size than the threshold. */
    private static long below(long difference, int threshold) {
        long biased = (0x7FFF + threshold) * ONES;
        return biased + difference & biased - difference;
    }

    /** Clip3(-bound, bound, value) of lanes whose low nine bits hold the value plus 256. */
    private static long limit(long biased, long bound) {
        long raised = (biased & 0x1FF * ONES) + bound + (0x8000 - 256) * ONES;
        long room = SIGN + 2 * bound - (raised & Lanes.spread(raised));
        return bound - (room & Lanes.spread(room));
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
}
