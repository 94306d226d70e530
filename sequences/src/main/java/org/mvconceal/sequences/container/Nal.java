package org.mvconceal.sequences.container;

import org.mvconceal.sequences.InputException;

/** The little that containers need to know of a NAL unit (H.264 7.3.1). */
final class Nal {
    /** Above an 8K picture of I_PCM macroblocks in one slice. */
    static final int MAX_BYTES = 64 << 20;

    private Nal() {}

    static int checkSize(long bytes, String file) {
        if (bytes > MAX_BYTES) {
            throw new InputException(file + ": a NAL unit is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        return (int) bytes;
    }
}
