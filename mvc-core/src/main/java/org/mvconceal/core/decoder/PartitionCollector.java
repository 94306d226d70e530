package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.DataPartition;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.timeline.CodedSlice;

/**
 * Puts the data partitions of each slice together. They may come in any order within their picture, so its slices wait
 * until the next picture starts. Streams without partitions pass straight through.
 */
final class PartitionCollector {
    /** More slices than this in one picture are passed on as they are. */
    private static final int MOST_WAITING = 4096;

    private static final class Parts {
        final CodedSlice slice;
        final List<Packet> packets = new ArrayList<>();

        @Nullable
        DataPartition b;

        @Nullable
        DataPartition c;

        Parts(CodedSlice slice) {
            this.slice = slice;
        }
    }

    private final BiConsumer<CodedSlice, List<Packet>> next;
    private final List<Parts> waiting = new ArrayList<>();

    /** {@code next} takes each slice with its packets, of which the one with the header is first. */
    PartitionCollector(BiConsumer<CodedSlice, List<Packet>> next) {
        this.next = next;
    }

    void addSlice(Packet packet, CodedSlice slice) {
        if (waiting.size() == MOST_WAITING
                || !waiting.isEmpty() && !isOnePicture(waiting.get(0).slice.header, slice.header)) {
            flush();
        }
        if (waiting.isEmpty() && !slice.header.partitioned) {
            next.accept(slice, List.of(packet));
            return;
        }
        Parts parts = new Parts(slice);
        parts.packets.add(packet);
        waiting.add(parts);
    }

    private static boolean isOnePicture(SliceHeader a, SliceHeader b) {
        return a.frameNum == b.frameNum
                && a.structure == b.structure
                && a.pocLsb == b.pocLsb
                && a.deltaPocTop == b.deltaPocTop
                && a.reference == b.reference
                && a.idr == b.idr;
    }

    /** Takes a partition B or C, and says whether a partition A was waiting for it. */
    boolean addPartition(Packet packet) {
        boolean isB = packet.nal.type() == NalUnit.PARTITION_B;
        for (int i = waiting.size() - 1; i >= 0; i--) {
            Parts parts = waiting.get(i);
            // B comes before C, so one that comes after it is of a slice whose partition A is lost.
            DataPartition partition =
                    parts.c != null || isB && parts.b != null ? null : DataPartition.of(packet.nal, parts.slice.header);
            if (partition != null) {
                if (isB) {
                    parts.b = partition;
                } else {
                    parts.c = partition;
                }
                parts.packets.add(packet);
                packet.dataStart = (partition.dataPosition() + 7) / 8;
                return true;
            }
        }
        return false;
    }

    void flush() {
        for (Parts parts : waiting) {
            next.accept(parts.slice.withPartitions(parts.b, parts.c), parts.packets);
        }
        waiting.clear();
    }
}
