package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.MacroblockOrder;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.timeline.CodedSlice;

/**
 * Decides where each slice of a picture ends. Recorders put bytes of their own after slices, and a bit error can also
 * leave bytes over; but only by chance does it leave a stop bit just where the next slice starts or the picture ends.
 */
final class SliceEnds {
    private final BitSet starts = new BitSet();

    /** The numbers of foreign bytes that follow the slices whose end is certain. */
    private final BitSet trailers = new BitSet();

    private SliceEnds() {}

    /** The usable data of the primary slices, in their order. */
    static List<SliceData> parse(List<CodedSlice> slices) {
        SliceEnds ends = new SliceEnds();
        List<CodedSlice> primary = new ArrayList<>();
        for (CodedSlice slice : slices) {
            if (slice.header.redundantCount == 0) {
                primary.add(slice);
                ends.starts.set(slice.header.firstMb);
            }
        }
        List<SliceData> data = new ArrayList<>();
        for (CodedSlice slice : primary) {
            data.add(ends.toNextStart(slice));
        }
        for (int i = 0; i < data.size() && !ends.trailers.isEmpty(); i++) {
            data.set(i, ends.likeItsNeighbours(data.get(i), primary.get(i)));
        }
        return data;
    }

    private SliceData toNextStart(CodedSlice slice) {
        SliceData data = slice.data();
        int count = ownMacroblocks(data);
        boolean overruns = count < data.parsed();
        if (count == 0 || !overruns && data.error() == null) {
            return data;
        }
        int trailer = data.bytesAfter(count - 1);
        if (trailer >= 0 && (overruns || isLastBeforeAStart(data.address(count - 1), slice.header))) {
            trailers.set(trailer);
            return data.endingAfter(count - 1);
        }
        return overruns ? data.failedAt(count, "the slice runs into the next one") : data;
    }

    /** A slice whose successor is lost ends where it leaves as many bytes over as the others do. */
    private SliceData likeItsNeighbours(SliceData data, CodedSlice slice) {
        int count = ownMacroblocks(data);
        if (data.error() == null
                && data.count() > 0
                && isLastBeforeAStart(data.address(data.count() - 1), slice.header)) {
            return data;
        }
        for (int i = 0; i < count; i++) {
            int trailer = data.bytesAfter(i);
            if (trailer > 0 && trailers.get(trailer)) {
                return data.endingAfter(i);
            }
        }
        return data;
    }

    /** How many of the parsed macroblocks lie before the start of another slice. */
    private int ownMacroblocks(SliceData data) {
        int count = Math.min(1, data.parsed());
        while (count < data.parsed() && !starts.get(data.address(count))) {
            count++;
        }
        return count;
    }

    private boolean isLastBeforeAStart(int address, SliceHeader header) {
        int next = new MacroblockOrder(header).next(address);
        return next == header.sizeMbs() || starts.get(next);
    }
}
