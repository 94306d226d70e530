package org.mvconceal.sequences.container;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.mvconceal.sequences.InputException;

/** The little that containers need to know of a NAL unit (H.264 7.3.1). */
final class Nal {
    /** Above an 8K picture of I_PCM macroblocks in one slice. */
    static final int MAX_BYTES = 64 << 20;

    static final int SLICE = 1;
    static final int PARTITION_A = 2;
    static final int PARTITION_C = 4;
    static final int IDR_SLICE = 5;
    static final int SPS = 7;
    static final int END_OF_SEQUENCE = 10;
    static final int END_OF_STREAM = 11;
    static final int PREFIX = 14;
    static final int SUBSET_SPS = 15;
    static final int SLICE_EXTENSION = 20;
    static final int EXTENDED_HEADER_BYTES = 4;
    /** Every base view, whatever its id. */
    static final int BASE_VIEW = -1;

    private Nal() {}

    static int type(byte[] unit) {
        return unit[0] & 0x1F;
    }

    /** Whether the unit is a slice, or any of a slice's data partitions. */
    static boolean isSliceData(byte[] unit) {
        return isSlice(unit) || (type(unit) > PARTITION_A && type(unit) <= PARTITION_C);
    }

    /** Whether the unit starts with a slice header. */
    static boolean isSlice(byte[] unit) {
        int type = type(unit);
        return type == SLICE
                || type == PARTITION_A
                || type == IDR_SLICE
                || (type == SLICE_EXTENSION && unit.length > EXTENDED_HEADER_BYTES);
    }

    /** The view id of a slice, or {@link #BASE_VIEW}. */
    static int viewOf(byte[] slice) {
        return type(slice) == SLICE_EXTENSION ? (slice[2] & 0xFF) << 2 | (slice[3] & 0xFF) >> 6 : BASE_VIEW;
    }

    static boolean endsSequence(byte[] unit) {
        return type(unit) == END_OF_SEQUENCE || type(unit) == END_OF_STREAM;
    }

    static int checkSize(long bytes, String file) {
        if (bytes > MAX_BYTES) {
            throw new InputException((file.isEmpty() ? "" : file + ": ") + "a packet is larger than the limit of "
                    + (MAX_BYTES >> 20) + " MB");
        }
        return (int) bytes;
    }

    /** Adds one access unit whose views were stored apart, base view first, in the order of H.7.4.1.2.3. */
    static void join(List<List<DeliveredUnit>> views, Collection<DeliveredUnit> out) {
        List<DeliveredUnit> units = new ArrayList<>();
        views.forEach(units::addAll);
        if (views.size() > 1) {
            int head = 0;
            while (head < units.size()
                    && !isSlice(units.get(head).bytes())
                    && type(units.get(head).bytes()) != PREFIX) {
                head++;
            }
            units.subList(head, units.size())
                    .sort(Comparator.comparing(
                            DeliveredUnit::bytes,
                            Comparator.comparingInt(
                                    unit -> type(unit) == SUBSET_SPS ? 0 : endsSequence(unit) ? 2 : 1)));
        }
        out.addAll(units);
    }
}
