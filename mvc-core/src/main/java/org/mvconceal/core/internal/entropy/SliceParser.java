package org.mvconceal.core.internal.entropy;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.BitstreamException;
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
     * @param cut whether the unit ends where a packet is missing
     */
    public SliceData parse(NalUnit nal, SliceHeader header, boolean cut) {
        BitReader in = nal.payload();
        int bits = in.remaining();
        try {
            parserFor(header).parseSlice(in, header);
            return builder.build(bits);
        } catch (BitstreamException e) {
            SliceData data = builder.build(bits);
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
