package org.mvconceal.core.internal.syntax;

import org.mvconceal.sequences.InputException;

/** What a stream may ask of the decoder; past these it is refused before anything is allocated. */
public final class Limits {
    /** Level 6.2: 8192x4352. */
    public static final int PICTURE_MBS = 139_264;

    public static final int SIDE_MBS = 1024;
    public static final int VIEWS = 64;
    /** The longest run of missing pictures that is filled in; a longer jump in frame_num is taken as a splice. */
    public static final int LOST_RUN = 300;

    /** Samples and motion. */
    private static final int BYTES_PER_MACROBLOCK = 550;
    /** The pictures that a view keeps besides its references: recent ones, and those at work or waiting to be shown. */
    private static final int SPARE_PICTURES = 8;

    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    private Limits() {}

    /** Refuses a stream whose pictures cannot fit in this process. */
    public static void requireHeap(String file, Sps sps, int views) {
        int pictures = views * (Math.min(16, sps.maxRefFrames()) + SPARE_PICTURES) * (sps.frameMbsOnly() ? 1 : 2);
        long needed = (long) pictures * sps.sizeMbs() * BYTES_PER_MACROBLOCK;
        if (needed > HEAP_BYTES) {
            throw new InputException((file.isEmpty() ? "" : file + ": ") + "the stream declares pictures of "
                    + 16 * sps.widthMbs() + "x" + 16 * sps.heightMbs()
                    + ", which need " + (needed >> 20) + " MB of a " + (HEAP_BYTES >> 20)
                    + " MB heap; raise it with JAVA_OPTS=-Xmx" + (1 + (needed >> 29)) + "g");
        }
    }
}
