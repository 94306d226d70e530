package org.mvconceal.concealment.fusion.block;

import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** Matches the surroundings of a lost macroblock at a quarter of the size, which reaches far. */
final class FarSearch {
    private final DecodedPicture picture;

    private final SearchedPictures sources;

    /** The 3x3 macroblocks around the lost one that hold samples: their blocks side by side, and their places. */
    private final byte[] blocks = new byte[9 * 16];

    private final int[] places = new int[9];
    private int count;
    private int stride;

    FarSearch(DecodedPicture picture, SearchedPictures sources) {
        this.picture = picture;
        this.sources = sources;
    }

    /** The vector at which another picture best matches the surroundings of the macroblock at a luma position. */
    int search(int x, int y, SearchedPicture source) {
        int reach = DisparitySearch.usualReach(picture);
        boolean level = DisparitySearch.isLevel(source.offset);
        int reachX = (source.isView() ? reach : 32) / 4;
        int reachY = (!source.isView() ? 24 : level ? 8 : reach) / 4;
        int left = x / 4 - 4;
        int top = y / 4 - 4;
        CoarsePicture coarse = source.coarse();
        Plane plane = coarse.plane();
        stride = plane.stride();
        load(x, y);
        Samples.add(blocks, blocks.length, source.isView() ? coarse.mean() - sources.mean() : 0);
        byte[] other = plane.samples();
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

    private void load(int x, int y) {
        Plane luma = picture.samples().luma();
        count = 0;
        for (int i = 0; i < 9; i++) {
            int left = x + 16 * (i % 3 - 1);
            int top = y + 16 * (i / 3 - 1);
            if (picture.statusAt(left, top) != MacroblockStatus.LOST) {
                places[count] = 4 * (i / 3 * stride + i % 3);
                for (int k = 0; k < 16; k++) {
                    blocks[16 * count + k] = (byte) (Samples.sum4x4(
                                            luma.samples(),
                                            luma.index(left + 4 * (k & 3), top + (k & 12)),
                                            luma.stride())
                                    + 8
                            >> 4);
                }
                count++;
            }
        }
    }

    private int distance(byte[] other, int at, int limit) {
        int sum = 0;
        for (int i = 0; i < count && sum < limit; i++) {
            sum += Samples.sad4x4(blocks, 16 * i, 4, other, at + places[i], stride);
        }
        return sum;
    }
}
