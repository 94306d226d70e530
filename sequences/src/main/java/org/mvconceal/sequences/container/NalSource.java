package org.mvconceal.sequences.container;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The NAL units of a stream in decoding order, whatever container holds them. */
public interface NalSource extends Closeable {
    /**
     * The next unit, or null at the end: a fresh array that starts with the NAL header and still holds its emulation
     * prevention bytes, without a start code or length.
     */
    byte @Nullable [] next() throws IOException;

    /** How the unit that {@link #next} returned last arrived. */
    default Delivery delivery() {
        return Delivery.UNKNOWN;
    }

    default ContainerInfo container() {
        return new ContainerInfo("");
    }
}
