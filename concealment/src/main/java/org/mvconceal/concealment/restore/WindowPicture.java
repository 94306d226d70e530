package org.mvconceal.concealment.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.motion.OverlappedAccumulator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** A picture in the window, or one that has left it and may still be a reference, with what is known of its error. */
final class WindowPicture {
    /** The share of a picture's error variance that is taken to be left once it has been restored. */
    private static final float LEFT_AFTER_SHOWING = 0.8f;

    /** The pictures that follow each other on screen: those of one view, and of fields those of one parity. */
    record Track(int view, PictureStructure structure) {}

    final DecodedPicture picture;

    /** Where error starts, by address. */
    final Map<Integer, UnknownBlock> unknowns = new TreeMap<>();

    /** How it takes over its references' errors. */
    final List<Prediction> predictions = new ArrayList<>();

    /** By 4x4 cell: the variance to expect of its error. Empty if no loss reaches it. */
    float[] variance = {};

    /** While an {@link ErrorModel} has the picture: the error of one plane, and derivatives with respect to it. */
    @Nullable
    FloatPlane error;

    @Nullable
    FloatPlane gradient;

    private Picture corrected;
    private @Nullable Picture shown;
    private @Nullable Pyramid pyramid;
    private @Nullable Pyramid pyramidForViews;

    WindowPicture(DecodedPicture picture) {
        this.picture = picture;
        corrected = picture.samples();
    }

    Track track() {
        return new Track(picture.id().view(), picture.id().structure());
    }

    boolean isClean() {
        return variance.length == 0;
    }

    boolean isShown() {
        return shown != null;
    }

    /** The samples that the unknown blocks' errors are taken off. */
    Picture uncorrected() {
        return shown != null ? shown : picture.samples();
    }

    /** The best estimate so far. */
    Picture corrected() {
        return corrected;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isCorrected() {
        return corrected != picture.samples();
    }

    void setCorrected(int component, Plane plane) {
        corrected = new Picture(
                component == 0 ? plane : corrected.luma(),
                component == 1 ? plane : corrected.cb(),
                component == 2 ? plane : corrected.cr());
    }

    /** One plane of the corrected samples, fetched along vectors into the chosen 8x8 cells, with overlap. */
    Plane warped(VectorField field, int component, IntPredicate cells) {
        Picture warped = Picture.allocate(corrected.width(), corrected.height());
        OverlappedAccumulator sum = new OverlappedAccumulator(warped, 16, component);
        for (int cell = 0; cell < field.size(); cell++) {
            if (cells.test(cell)) {
                sum.add(field.left(cell), field.top(cell), corrected, field.vector(cell, 1), 1);
            }
        }
        sum.write();
        return warped.plane(component);
    }

    /** Makes these samples final. */
    void show(Picture samples) {
        shown = samples;
        for (int i = 0; i < variance.length; i++) {
            variance[i] *= LEFT_AFTER_SHOWING;
        }
        leaveWindow();
    }

    /** Drops what held for one position of the window only. */
    void leaveWindow() {
        predictions.clear();
        if (shown != null) {
            unknowns.clear();
            corrected = shown;
        }
    }

    /** Of the corrected luma. It is kept until {@link #dropPyramids}. */
    synchronized Pyramid pyramid(boolean acrossViews) {
        pyramid = pyramid != null ? pyramid : new Pyramid(corrected.luma());
        if (!acrossViews) {
            return pyramid;
        }
        pyramidForViews = pyramidForViews != null ? pyramidForViews : pyramid.withoutBrightness();
        return pyramidForViews;
    }

    synchronized void dropPyramids() {
        pyramid = null;
        pyramidForViews = null;
    }

    /** Of the 4x4 block whose first sample lies at a position in quarter samples. */
    float varianceAt(int qx, int qy) {
        if (isClean()) {
            return 0;
        }
        int columns = 4 * picture.widthMbs();
        int x = Math.max(0, Math.min(16 * (columns - 1), qx));
        int y = Math.max(0, Math.min(16 * (4 * picture.heightMbs() - 1), qy));
        int at = (y >> 4) * columns + (x >> 4);
        int right = Math.min(1, x & 15);
        int down = columns * Math.min(1, y & 15);
        float upper = variance[at] + (x & 15) / 16f * (variance[at + right] - variance[at]);
        float lower = variance[at + down] + (x & 15) / 16f * (variance[at + down + right] - variance[at + down]);
        return upper + (y & 15) / 16f * (lower - upper);
    }

    /** The mean absolute difference across two samples of the corrected luma, over both directions in a 4x4 block. */
    float texture(int x, int y) {
        Plane luma = corrected.luma();
        int at = luma.index(Math.max(0, Math.min(luma.width() - 4, x)), Math.max(0, Math.min(luma.height() - 4, y)));
        byte[] samples = luma.samples();
        int stride = luma.stride();
        return (Samples.sad4x4(samples, at - 1, stride, samples, at + 1, stride)
                        + Samples.sad4x4(samples, at - stride, stride, samples, at + stride, stride))
                / 32f;
    }

    /** The variance of the corrected luma in the 16x16 samples around an 8x8 cell. */
    float contrast(int x, int y) {
        int sum = 0;
        int squares = 0;
        for (int i = 0; i < 64; i++) {
            int value = corrected.luma().get(x - 4 + 2 * (i & 7), y - 4 + 2 * (i >> 3));
            sum += value;
            squares += value * value;
        }
        return (64 * squares - sum * sum) / 4096f;
    }
}
