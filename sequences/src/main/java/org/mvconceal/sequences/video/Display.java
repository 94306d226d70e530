package org.mvconceal.sequences.video;

import java.math.BigInteger;

/**
 * How samples are meant to be shown.
 *
 * @param sampleWidth with {@code sampleHeight}: the sample aspect ratio in lowest terms, or 0:0 where none is stated
 */
public record Display(int sampleWidth, int sampleHeight, Range range, Scan scan) {
    public static final Display UNSTATED = new Display(0, 0, Range.UNSTATED);

    /** The levels of black and white: 16 and 235, or 0 and 255. */
    public enum Range {
        UNSTATED,
        LIMITED,
        FULL
    }

    /** Whether the lines of a frame are of one instant, or else which field is the earlier. */
    public enum Scan {
        PROGRESSIVE,
        TOP_FIELD_FIRST,
        BOTTOM_FIELD_FIRST
    }

    /** For progressive frames. */
    public Display(int sampleWidth, int sampleHeight, Range range) {
        this(sampleWidth, sampleHeight, range, Scan.PROGRESSIVE);
    }

    public Display withScan(Scan value) {
        return new Display(sampleWidth, sampleHeight, range, value);
    }

    /** With that ratio, if it is one. */
    public Display withAspect(long width, long height) {
        if (width <= 0 || height <= 0) {
            return this;
        }
        long common = BigInteger.valueOf(width).gcd(BigInteger.valueOf(height)).longValue();
        return Math.max(width, height) / common > Integer.MAX_VALUE
                ? this
                : new Display((int) (width / common), (int) (height / common), range, scan);
    }

    public Display withFullRange(boolean full) {
        return new Display(sampleWidth, sampleHeight, full ? Range.FULL : Range.LIMITED, scan);
    }
}
