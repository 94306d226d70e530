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
    private boolean fromX264;

    /** Takes each unit in stream order. */
    Arrival next(NalUnit nal, Delivery delivery) {
        delimiters += nal.type() == DELIMITER ? 1 : 0;
        boolean banner = isBanner(nal);
        fromX264 |= banner;
        joins += nal.type() == END_OF_SEQUENCE || nal.type() == END_OF_STREAM || banner ? 1 : 0;
        return new Arrival(delivery, delimiters, joins + delivery.splices());
    }

    boolean isFromX264() {
        return fromX264;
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
