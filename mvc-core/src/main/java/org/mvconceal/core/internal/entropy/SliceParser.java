package org.mvconceal.core.internal.entropy;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;
import org.mvconceal.core.internal.syntax.DataPartition;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;

/** Parses the data of slices. It holds scratch space, so an instance serves one thread. */
public final class SliceParser {
    private final SliceData.Builder builder = new SliceData.Builder();
    private @Nullable MacroblockParser cabac;
    private @Nullable MacroblockParser cavlc;

    /**
     * Never throws for damaged data: the result then ends at a safe point and names the error.
     *
     * @param b with {@code c}: the other partitions, if the unit is a partition A; one that does not fit counts as lost
     * @param cut whether the unit ends where a packet is missing
     */
    public SliceData parse(
            NalUnit nal, SliceHeader header, @Nullable DataPartition b, @Nullable DataPartition c, boolean cut) {
        BitReader in = nal.payload();
        int bits = in.remaining();
        try {
            parserFor(header).parseSlice(in, header, header.partitioned ? new ResidualPartitions(b, c) : null);
            return builder.build(bits, header.mbaff());
        } catch (ResidualPartitions.BrokenException e) {
            builder.clear();
            return parse(nal, header, e.intra ? null : b, e.intra ? c : null, cut);
        } catch (BitstreamException e) {
            SliceData data = builder.build(bits, header.mbaff());
            return cut
                    ? data.cutShort("a packet of it is missing")
                    : data.failedAt(Integer.MAX_VALUE, String.valueOf(e.getMessage()));
        }
    }

    // Made on demand: while only one kind is loaded, the compiler binds its calls directly.
    private MacroblockParser parserFor(SliceHeader header) {
        if (header.pps.cabac()) {
            cabac = cabac != null ? cabac : CabacParser.create(header, builder);
            return cabac;
        }
        cavlc = cavlc != null ? cavlc : CavlcParser.create(header, builder);
        return cavlc;
    }
}
