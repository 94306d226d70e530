package org.mvconceal.core.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Flexible macroblock ordering: the syntax in the picture parameter set and the seven maps of 8.2.2.
 *
 * @param values run lengths (type 0), corner pairs (2), direction flag and change rate (3 to 5), or group ids (6)
 */
public record SliceGroups(int count, int mapType, List<Integer> values) {
    public static final SliceGroups SINGLE = new SliceGroups(1, 0, List.of());

    static SliceGroups read(BitReader in) {
        int count = in.ue("num_slice_groups_minus1", 7) + 1;
        if (count == 1) {
            return SINGLE;
        }
        int type = in.ue("slice_group_map_type", 6);
        List<Integer> values = new ArrayList<>();
        switch (type) {
            case 0 -> {
                for (int i = 0; i < count; i++) {
                    values.add(in.ue("run_length_minus1", Limits.PICTURE_MBS) + 1);
                }
            }
            case 2 -> {
                for (int i = 2; i < 2 * count; i++) {
                    values.add(in.ue("a corner of a slice group", Limits.PICTURE_MBS));
                }
            }
            case 3, 4, 5 -> {
                values.add(in.bits(1));
                values.add(in.ue("slice_group_change_rate_minus1", Limits.PICTURE_MBS) + 1);
            }
            case 6 -> {
                for (int i = in.ue("pic_size_in_map_units_minus1", Limits.PICTURE_MBS); i >= 0; i--) {
                    values.add(in.bits(32 - Integer.numberOfLeadingZeros(count - 1)));
                }
            }
            default -> {}
        }
        return new SliceGroups(count, type, List.copyOf(values));
    }

    /** The length of slice_group_change_cycle in a slice header; zero where it is absent. */
    int changeCycleBits(Sps sps) {
        if (count == 1 || mapType < 3 || mapType > 5) {
            return 0;
        }
        int units = sps.frameMbsOnly() ? sps.sizeMbs() : sps.sizeMbs() / 2;
        return 32 - Integer.numberOfLeadingZeros((units + values.get(1) - 1) / values.get(1));
    }

    /** The slice group of each macroblock of a frame. */
    public byte[] map(Sps sps, int changeCycle) {
        int width = sps.widthMbs();
        byte[] units = unitMap(sps, changeCycle);
        if (sps.frameMbsOnly()) {
            return units;
        }
        byte[] map = new byte[sps.sizeMbs()];
        for (int i = 0; i < map.length; i++) {
            map[i] = units[MacroblockPairs.pair(i, width)];
        }
        return map;
    }

    /** The slice group of each map unit, which is a pair of macroblocks where fields may be coded. */
    byte[] unitMap(Sps sps, int changeCycle) {
        int width = sps.widthMbs();
        byte[] map = new byte[sps.frameMbsOnly() ? sps.sizeMbs() : sps.sizeMbs() / 2];
        if (count == 1) {
            return map;
        }
        switch (mapType) {
            case 0 -> {
                for (int i = 0, group = 0; i < map.length; i += values.get(group), group = (group + 1) % count) {
                    Arrays.fill(map, i, Math.min(map.length, i + values.get(group)), (byte) group);
                }
            }
            case 1 -> {
                for (int i = 0; i < map.length; i++) {
                    map[i] = (byte) ((i % width + i / width * count / 2) % count);
                }
            }
            case 2 -> foreground(map, width);
            case 6 -> {
                for (int i = 0; i < Math.min(map.length, values.size()); i++) {
                    map[i] = values.get(i).byteValue();
                }
            }
            default -> evolving(map, width, (int) Math.min(map.length, (long) changeCycle * values.get(1)));
        }
        return map;
    }

    private void foreground(byte[] map, int width) {
        Arrays.fill(map, (byte) (count - 1));
        for (int group = count - 2; group >= 0; group--) {
            int first = values.get(2 * group);
            int last = Math.min(map.length - 1, values.get(2 * group + 1));
            for (int y = first / width; y <= last / width; y++) {
                for (int x = first % width; x <= last % width; x++) {
                    map[y * width + x] = (byte) group;
                }
            }
        }
    }

    private void evolving(byte[] map, int width, int inGroup0) {
        int direction = values.get(0);
        int height = map.length / width;
        if (mapType == 3) {
            boxOut(map, width, inGroup0, direction);
            return;
        }
        int upperLeft = direction == 1 ? map.length - inGroup0 : inGroup0;
        for (int i = 0; i < map.length; i++) {
            map[mapType == 4 ? i : i % height * width + i / height] =
                    (byte) (i < upperLeft ? direction : 1 - direction);
        }
    }

    private static void boxOut(byte[] map, int width, int inGroup0, int direction) {
        Arrays.fill(map, (byte) 1);
        int height = map.length / width;
        int x = (width - direction) / 2;
        int y = (height - direction) / 2;
        int left = x;
        int right = x;
        int top = y;
        int bottom = y;
        int dx = direction - 1;
        int dy = direction;
        int turn = 2 * direction - 1;
        int filled = 0;
        while (filled < inGroup0) {
            filled += map[y * width + x];
            map[y * width + x] = 0;
            if (dx != 0 && x == (dx < 0 ? left : right)) {
                x = Math.max(0, Math.min(width - 1, x + dx));
                left = Math.min(left, x);
                right = Math.max(right, x);
                dy = -dx * turn;
                dx = 0;
            } else if (dy != 0 && y == (dy < 0 ? top : bottom)) {
                y = Math.max(0, Math.min(height - 1, y + dy));
                top = Math.min(top, y);
                bottom = Math.max(bottom, y);
                dx = dy * turn;
                dy = 0;
            } else {
                x += dx;
                y += dy;
            }
        }
    }
}
