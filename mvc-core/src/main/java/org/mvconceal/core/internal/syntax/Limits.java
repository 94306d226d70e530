package org.mvconceal.core.internal.syntax;

/** What a stream may ask of the decoder; past these it is refused before anything is allocated. */
public final class Limits {
    /** Level 6.2: 8192x4352. */
    public static final int PICTURE_MBS = 139_264;

    public static final int SIDE_MBS = 1024;
    public static final int VIEWS = 64;
    /** The longest run of missing pictures that is filled in; a longer jump in frame_num is taken as a splice. */
    public static final int LOST_RUN = 300;

    private Limits() {}
}
