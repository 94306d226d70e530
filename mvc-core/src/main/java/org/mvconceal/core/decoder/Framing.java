package org.mvconceal.core.decoder;

import java.nio.charset.StandardCharsets;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.timeline.Arrival;
import org.mvconceal.sequences.container.Delivery;

/** Follows the units between slices for signs of where pictures end and where streams were joined. */
final class Framing {
    private static final int DELIMITER = 9;
    private static final int END_OF_SEQUENCE = 10;
    private static final int END_OF_STREAM = 11;
    private static final int USER_DATA_UNREGISTERED = 5;

    private int delimiters;
    private int joins;

    /** Takes each unit in stream order. */
    Arrival next(NalUnit nal, Delivery delivery) {
        delimiters += nal.type() == DELIMITER ? 1 : 0;
        joins += nal.type() == END_OF_SEQUENCE || nal.type() == END_OF_STREAM || isBanner(nal) ? 1 : 0;
        return new Arrival(delivery, delimiters, joins + delivery.splices());
    }

    /** x264 lists its options once, before its first picture. */
    private static boolean isBanner(NalUnit nal) {
        byte[] bytes = nal.bytes();
        if (nal.type() != NalUnit.SEI || bytes.length < 2 || bytes[1] != USER_DATA_UNREGISTERED) {
            return false;
        }
        return new String(bytes, StandardCharsets.ISO_8859_1).contains(" - options: ");
    }
}
