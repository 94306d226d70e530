package org.mvconceal.core.encoder;

import java.util.List;

/**
 * A row of Table A-1, with SliceRate from Table A-4 (0 for no limit).
 *
 * @param bitRate MaxBR, in units that depend on the profile; {@code cpb} likewise
 * @param verticalRange of vectors, in luma samples
 */
record Level(
        int idc,
        int mbsPerSecond,
        int frameMbs,
        int dpbMbs,
        int bitRate,
        int cpb,
        int verticalRange,
        int minCompression,
        int sliceRate) {
    static final List<Level> ALL = List.of(
            new Level(10, 1485, 99, 396, 64, 175, 64, 2, 0),
            new Level(11, 3000, 396, 900, 192, 500, 128, 2, 0),
            new Level(12, 6000, 396, 2376, 384, 1000, 128, 2, 0),
            new Level(13, 11_880, 396, 2376, 768, 2000, 128, 2, 0),
            new Level(20, 11_880, 396, 2376, 2000, 2000, 128, 2, 0),
            new Level(21, 19_800, 792, 4752, 4000, 4000, 256, 2, 0),
            new Level(22, 20_250, 1620, 8100, 4000, 4000, 256, 2, 0),
            new Level(30, 40_500, 1620, 8100, 10_000, 10_000, 256, 2, 22),
            new Level(31, 108_000, 3600, 18_000, 14_000, 14_000, 512, 4, 60),
            new Level(32, 216_000, 5120, 20_480, 20_000, 20_000, 512, 4, 60),
            new Level(40, 245_760, 8192, 32_768, 20_000, 25_000, 512, 4, 60),
            new Level(41, 245_760, 8192, 32_768, 50_000, 62_500, 512, 2, 24),
            new Level(42, 522_240, 8704, 34_816, 50_000, 62_500, 512, 2, 24),
            new Level(50, 589_824, 22_080, 110_400, 135_000, 135_000, 512, 2, 24),
            new Level(51, 983_040, 36_864, 184_320, 240_000, 240_000, 512, 2, 24),
            new Level(52, 2_073_600, 36_864, 184_320, 240_000, 240_000, 512, 2, 24),
            new Level(60, 4_177_920, 139_264, 696_320, 240_000, 240_000, 512, 2, 24),
            new Level(61, 8_355_840, 139_264, 696_320, 480_000, 480_000, 512, 2, 24),
            new Level(62, 16_711_680, 139_264, 696_320, 800_000, 800_000, 512, 2, 24));

    static final Level HIGHEST = ALL.get(ALL.size() - 1);
    /** The highest level that decoders from before 2016 know. */
    static final Level HIGHEST_CLASSIC = ALL.get(ALL.size() - 4);

    /** mvcScaleFactor (H.10.2). */
    static int scale(int views) {
        return views > 1 ? 2 : 1;
    }

    /** MaxDpbFrames (A.3.1, H.10.2), shared evenly among the views. */
    int framesPerView(int sizeMbs, int views) {
        int log2Views = Math.max(1, 32 - Integer.numberOfLeadingZeros(views - 1));
        return Math.min(scale(views) * (dpbMbs / sizeMbs), 16 * log2Views) / views;
    }

    boolean holdsPicture(int widthMbs, int heightMbs) {
        int side = Math.max(widthMbs, heightMbs);
        return widthMbs * heightMbs <= frameMbs && side * side <= 8 * frameMbs;
    }
}
