package org.mvconceal.core.internal.entropy;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.DataPartition;

/**
 * Data partitions B and C of a slice while it is parsed (7.3.2.9). B holds the residual of the intra macroblocks, and C
 * that of the others. Either is read up to the first block whose nC depends on one that could not be read.
 */
final class ResidualPartitions {
    /** Thrown where a partition does not fit its partition A. */
    static final class BrokenException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** Whether it is partition B. */
        final boolean intra;

        BrokenException(boolean intra) {
            super(null, null, false, false);
            this.intra = intra;
        }
    }

    private @Nullable BitReader intraLevels;
    private @Nullable BitReader interLevels;

    ResidualPartitions(@Nullable DataPartition b, @Nullable DataPartition c) {
        intraLevels = b == null ? null : b.data();
        interLevels = c == null ? null : c.data();
    }

    /** Null if the partition is missing or was given up. */
    @Nullable
    BitReader reader(boolean intra) {
        return intra ? intraLevels : interLevels;
    }

    void giveUp(boolean intra) {
        if (intra) {
            intraLevels = null;
        } else {
            interLevels = null;
        }
    }

    /** At the end of the slice, nothing may be left. */
    void requireExhausted() {
        if (intraLevels != null && intraLevels.remaining() != 0) {
            throw new BrokenException(true);
        }
        if (interLevels != null && interLevels.remaining() != 0) {
            throw new BrokenException(false);
        }
    }
}
