package org.mvconceal.core.internal.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Slice data partition B or C (7.3.2.9.2, 7.3.2.9.3).
 *
 * @param dataPosition where the residual starts in the RBSP, in bits
 */
public record DataPartition(NalUnit nal, int dataPosition) {
    /** The unit as a partition of the slice with that header, or null if it names another slice. */
    public static @Nullable DataPartition of(NalUnit nal, SliceHeader header) {
        try {
            BitReader in = nal.payload(16);
            boolean fits = header.partitioned
                    && header.reference == (nal.refIdc() != 0)
                    && in.ue() == header.sliceId
                    && (!header.pps.redundantCountPresent() || in.ue() == header.redundantCount);
            return fits ? new DataPartition(nal, in.position()) : null;
        } catch (BitstreamException e) {
            return null;
        }
    }

    /** A reader at the start of the residual. */
    public BitReader data() {
        BitReader in = nal.payload();
        in.seek(Math.min(dataPosition, in.remaining()));
        return in;
    }
}
