package org.mvconceal.core.internal.timeline;

import org.mvconceal.sequences.container.Delivery;

/**
 * What came with a slice, besides its own bytes. The counts run from the start of the stream.
 *
 * @param delimiters the access unit delimiters before it
 * @param joins the signs before it that another stream was joined on: an end of sequence, an encoder's banner, or a
 *     break that the container declares
 */
public record Arrival(Delivery delivery, int delimiters, int joins) {
    /** Whether the two slices were framed as parts of different pictures. */
    boolean isApartFrom(Arrival other) {
        long sample = other.delivery.sample();
        return delimiters != other.delimiters || sample >= 0 && delivery.sample() >= 0 && sample != delivery.sample();
    }

    boolean isTimed() {
        return !Double.isNaN(delivery.seconds());
    }
}
