package org.mvconceal.sequences;

import java.util.Arrays;

/** A rectangle of 8-bit samples in an array that may hold a margin around it, or belong to a larger plane. */
public final class Plane {
    /** Spare bytes after the last row, so that word-wide loads near the end stay inside the array. */
    private static final int SLACK = 64;

    private final byte[] samples;
    private final int origin;
    private final int stride;
    private final int width;
    private final int height;
    private final int margin;

    /** A plane of zeros without a margin. */
    public Plane(int width, int height) {
        this(width, height, 0);
    }

    /** A plane of zeros with {@code margin} addressable samples beyond each edge. */
    public Plane(int width, int height, int margin) {
        this.width = width;
        this.height = height;
        this.margin = margin;
        stride = width + 2 * margin;
        origin = margin * stride + margin;
        samples = new byte[stride * (height + 2 * margin) + SLACK];
    }

    private Plane(Plane whole, int x, int y, int width, int height, int rowStep) {
        this.width = width;
        this.height = height;
        margin = 0;
        stride = rowStep * whole.stride;
        origin = whole.index(x, y);
        samples = whole.samples;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int margin() {
        return margin;
    }

    /** The distance in {@link #samples()} from one row to the next. */
    public int stride() {
        return stride;
    }

    /** The backing array, not a copy; address it with {@link #index}. */
    public byte[] samples() {
        return samples;
    }

    public int index(int x, int y) {
        return origin + y * stride + x;
    }

    public int get(int x, int y) {
        return samples[index(x, y)] & 0xFF;
    }

    /** The sample at the nearest position inside the plane. */
    public int getClamped(int x, int y) {
        return get(Math.max(0, Math.min(width - 1, x)), Math.max(0, Math.min(height - 1, y)));
    }

    /** Stores a value that is in 0..255 already. */
    public void set(int x, int y, int value) {
        samples[index(x, y)] = (byte) value;
    }

    public void fill(int x, int y, int w, int h, int value) {
        for (int row = 0, at = index(x, y); row < h; row++, at += stride) {
            Arrays.fill(samples, at, at + w, (byte) value);
        }
    }

    /** Copies all of {@code source} so that its first sample lands at (x, y). */
    public void paste(Plane source, int x, int y) {
        for (int row = 0; row < source.height; row++) {
            System.arraycopy(source.samples, source.index(0, row), samples, index(x, y + row), source.width);
        }
    }

    /** A window that shares this plane's samples. */
    public Plane crop(int x, int y, int w, int h) {
        if (x < 0 || y < 0 || w < 0 || h < 0 || x + w > width || y + h > height) {
            throw new IllegalArgumentException("the window leaves the " + width + "x" + height + " plane");
        }
        return new Plane(this, x, y, w, h, 1);
    }

    /** A window on the even rows for parity 0, or on the odd rows for 1. */
    public Plane field(int parity) {
        return new Plane(this, 0, parity, width, (height + 1 - parity) / 2, 2);
    }

    /** Fills the margin with the nearest edge samples. */
    public void extendEdges() {
        extendEdges(0, height);
    }

    /**
     * Fills the margin beside rows {@code from} to {@code to}, that one excluded, and beyond them at top and bottom.
     */
    public void extendEdges(int from, int to) {
        for (int y = from, at = index(0, from); y < to; y++, at += stride) {
            Arrays.fill(samples, at - margin, at, samples[at]);
            Arrays.fill(samples, at + width, at + width + margin, samples[at + width - 1]);
        }
        int top = index(-margin, 0);
        int bottom = index(-margin, height - 1);
        for (int i = 1; i <= margin && from == 0 && to > 0; i++) {
            System.arraycopy(samples, top, samples, top - i * stride, stride);
        }
        for (int i = 1; i <= margin && from < height && to == height; i++) {
            System.arraycopy(samples, bottom, samples, bottom + i * stride, stride);
        }
    }
}
