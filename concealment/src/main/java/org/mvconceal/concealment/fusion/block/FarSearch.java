package org.mvconceal.concealment.fusion.block;

import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** Matches the surroundings of a lost macroblock at a quarter of the size, which reaches far. */
final class FarSearch {
    private final DecodedPicture picture;

    /** A macroblock is a 4x4 block here. */
    private final Plane plane;

    private final int mean;

    /** The 3x3 macroblocks around the lost one that hold samples: their blocks side by side, and their places. */
    private final byte[] blocks = new byte[9 * 16];

    private final int[] places = new int[9];
    private int count;

    FarSearch(DecodedPicture picture) {
        this.picture = picture;
        plane = new Pyramid(picture).level(2);
        long sum = 0;
        int samples = 0;
        for (int y = 0; y < plane.height(); y += 4) {
            for (int x = 0; x < plane.width(); x += 4) {
                sum += holds(x, y) ? Samples.sum4x4(plane.samples(), plane.index(x, y), plane.stride()) : 0;
                samples += holds(x, y) ? 16 : 0;
            }
        }
        mean = (int) (sum / Math.max(1, samples));
    }

    /** The vector at which another picture best matches the surroundings of the macroblock at a luma position. */
    int search(int x, int y, SearchedPicture source) {
        int reach = DisparitySearch.usualReach(picture);
        boolean level = source.offset
                .map(to -> Math.abs(to.y()) <= 0.1 * Math.abs(to.x()))
                .orElse(true);
        int reachX = (source.isView() ? reach : 32) / 4;
        int reachY = (!source.isView() ? 24 : level ? 8 : reach) / 4;
        int left = x / 4 - 4;
        int top = y / 4 - 4;
        load(left, top);
        Samples.add(blocks, blocks.length, source.isView() ? source.coarse().mean - mean : 0);
        byte[] other = source.coarse().plane.samples();
        int best = Mv.ZERO;
        int lowest = distance(other, plane.index(left, top), Integer.MAX_VALUE);
        for (int dy = Math.max(-reachY, -8 - top); dy <= Math.min(reachY, plane.height() - 4 - top); dy++) {
            for (int dx = Math.max(-reachX, -8 - left); dx <= Math.min(reachX, plane.width() - 4 - left); dx++) {
                int length = 2 * (Math.abs(dx) + Math.abs(dy));
                int cost = length + distance(other, plane.index(left + dx, top + dy), lowest - length);
                if (cost < lowest) {
                    lowest = cost;
                    best = Mv.of(16 * dx, 16 * dy);
                }
            }
        }
        return best;
    }

    private void load(int left, int top) {
        count = 0;
        for (int i = 0; i < 9; i++) {
            if (holds(left + 4 * (i % 3), top + 4 * (i / 3))) {
                places[count] = 4 * (i / 3 * plane.stride() + i % 3);
                for (int row = 0; row < 4; row++) {
                    System.arraycopy(
                            plane.samples(),
                            plane.index(left, top + row) + places[count],
                            blocks,
                            16 * count + 4 * row,
                            4);
                }
                count++;
            }
        }
    }

    private boolean holds(int column, int row) {
        return picture.statusAt(4 * column, 4 * row) != MacroblockStatus.LOST;
    }

    private int distance(byte[] other, int at, int limit) {
        int sum = 0;
        for (int i = 0; i < count && sum < limit; i++) {
            sum += Samples.sad4x4(blocks, 16 * i, 4, other, at + places[i], plane.stride());
        }
        return sum;
    }
}
