package org.mvconceal.sequences.video;

/** Pictures per second, as a fraction. */
public record FrameRate(int numerator, int denominator) {
    /** What is assumed of a file that states no rate. */
    public static final FrameRate DEFAULT = new FrameRate(25, 1);

    public FrameRate {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException("a frame rate must be positive, not " + numerator + "/" + denominator);
        }
    }

    public double perSecond() {
        return (double) numerator / denominator;
    }
}
