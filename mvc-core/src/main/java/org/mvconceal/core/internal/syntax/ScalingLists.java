package org.mvconceal.core.internal.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The scaling lists of one parameter set (7.3.2.1.1.1): six 4x4 ones, then two 8x8 ones, in coding order. */
public final class ScalingLists {
    // Tables 7-3 and 7-4: intra and inter 4x4, intra and inter 8x8.
    private static final int[][] DEFAULTS = {
        {6, 13, 13, 20, 20, 20, 28, 28, 28, 28, 32, 32, 32, 37, 37, 42},
        {10, 14, 14, 20, 20, 20, 24, 24, 24, 24, 27, 27, 27, 30, 30, 34},
        {
            6, 10, 10, 13, 11, 13, 16, 16, 16, 16, 18, 18, 18, 18, 18, 23, 23, 23, 23, 23, 23, 25, 25, 25, 25, 25, 25,
            25, 27, 27, 27, 27, 27, 27, 27, 27, 29, 29, 29, 29, 29, 29, 29, 31, 31, 31, 31, 31, 31, 33, 33, 33, 33, 33,
            36, 36, 36, 36, 38, 38, 38, 40, 40, 42
        },
        {
            9, 13, 13, 15, 13, 15, 17, 17, 17, 17, 19, 19, 19, 19, 19, 21, 21, 21, 21, 21, 21, 22, 22, 22, 22, 22, 22,
            22, 24, 24, 24, 24, 24, 24, 24, 24, 25, 25, 25, 25, 25, 25, 25, 27, 27, 27, 27, 27, 27, 28, 28, 28, 28, 28,
            30, 30, 30, 30, 32, 32, 32, 33, 33, 35
        }
    };

    /** Empty where the set leaves a list to the fall-back rule. */
    private final int[][] lists = new int[8][0];

    private ScalingLists() {}

    static ScalingLists read(BitReader in, int count) {
        ScalingLists read = new ScalingLists();
        for (int i = 0; i < count; i++) {
            if (in.flag()) {
                read.lists[i] = readList(in, i);
            }
        }
        return read;
    }

    private static int[] readList(BitReader in, int index) {
        int[] list = new int[index < 6 ? 16 : 64];
        int next = 8;
        for (int j = 0; j < list.length; j++) {
            if (next != 0) {
                next = next + in.se("delta_scale", -128, 127) & 0xFF;
            }
            if (next == 0 && j == 0) {
                return defaultList(index);
            }
            list[j] = next == 0 ? list[j - 1] : next;
        }
        return list;
    }

    private static int[] defaultList(int index) {
        return DEFAULTS[index < 6 ? index / 3 : index - 4];
    }

    /** The list in force, by the fall-back rules of Table 7-2. */
    static int[] resolve(@Nullable ScalingLists sequence, @Nullable ScalingLists picture, int index) {
        ScalingLists own = picture != null ? picture : sequence;
        if (own == null) {
            int[] flat = new int[index < 6 ? 16 : 64];
            Arrays.fill(flat, 16);
            return flat;
        }
        if (own.lists[index].length > 0) {
            return own.lists[index];
        }
        if (index < 6 && index % 3 != 0) {
            return resolve(sequence, picture, index - 1);
        }
        return picture != null && sequence != null ? resolve(sequence, null, index) : defaultList(index);
    }
}
