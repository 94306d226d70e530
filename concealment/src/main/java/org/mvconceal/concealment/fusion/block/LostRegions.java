package org.mvconceal.concealment.fusion.block;

import java.util.ArrayList;
import java.util.List;

/** Splits lost macroblocks into regions that do not touch, not even at a corner, and so can be concealed at once. */
final class LostRegions {
    private LostRegions() {}

    /** Each region keeps the given order of its addresses. The largest comes first, as it takes longest. */
    static List<int[]> of(int[] order, int widthMbs, int heightMbs) {
        // A frame of one macroblock around the picture saves the tests for its edges.
        int stride = widthMbs + 2;
        int[] regions = new int[stride * (heightMbs + 2)];
        int[] places = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            places[i] = (order[i] / widthMbs + 1) * stride + order[i] % widthMbs + 1;
            regions[places[i]] = -1;
        }
        List<int[]> found = new ArrayList<>();
        int[] members = new int[order.length];
        for (int first : places) {
            if (regions[first] < 0) {
                found.add(new int[flood(regions, stride, first, found.size() + 1, members)]);
            }
        }
        int[] filled = new int[found.size()];
        for (int i = 0; i < order.length; i++) {
            int region = regions[places[i]] - 1;
            found.get(region)[filled[region]++] = order[i];
        }
        found.sort((a, b) -> b.length - a.length);
        return found;
    }

    /** Numbers all that hangs together with a place, and returns how many they are. */
    private static int flood(int[] regions, int stride, int first, int number, int[] members) {
        regions[first] = number;
        members[0] = first;
        int size = 1;
        for (int i = 0; i < size; i++) {
            for (int side = 0; side < 9; side++) {
                int other = members[i] + (side / 3 - 1) * stride + side % 3 - 1;
                if (regions[other] < 0) {
                    regions[other] = number;
                    members[size++] = other;
                }
            }
        }
        return size;
    }
}
