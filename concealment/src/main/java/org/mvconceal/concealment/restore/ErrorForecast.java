package org.mvconceal.concealment.restore;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Plane;

/**
 * How large the error of a concealed macroblock is likely to be in each of its 4x4 cells. The logarithm of the variance
 * is a weighted sum of signs that any concealer leaves in the picture. The weights were fitted to the true errors of
 * several methods on the tuning clips.
 */
final class ErrorForecast {
    /** By kind of concealment: the weights of the {@link #signs}. */
    private static final float[] BLENDED = {-0.40f, 0.10f, 0.11f, -0.17f, 0.36f, 0.32f, 0.13f, 0.17f, 0.94f};

    private static final float[] COPIED = {-0.62f, 0.15f, 0.54f, -0.15f, 0, 0, 0.20f, 0.30f, 2.03f};
    private static final float[] SPATIAL = {-0.1f, 0.53f, 0.29f, -0.76f, -0.12f, 0.22f, -0.07f, 0, 7.4f};

    /** The fit gives the typical error. The squared error is made by the large ones, so those are stretched. */
    private static final float STRETCH = 1.1f;

    private static final float OFFSET = -0.57f;

    /** Less is recovered of a lost picture, whose motion is unknown throughout. */
    private static final float LOST_PICTURE_OFFSET = -1.6f;

    private static final float LARGEST = 8.5f;

    /**
     * A block with less variance than this does not show what it was made from, unless it differs from that this much.
     */
    private static final float FLAT_BLOCK = 20;

    private static final float MUCH_CHANGED = 100;

    private static final int BAND = 4;
    private static final int SIDE = 16 + 2 * BAND;
    private static final int GRID = SIDE / 4;

    private final DecodedPicture picture;
    private final Plane luma;
    private final int x;
    private final int y;

    /** By cell: the mean squared difference from what the recorded vector points to, and from no motion. */
    private final float[] fromVector = new float[16];

    private final float[] fromStill = new float[16];

    /**
     * By cell: the vector's squared error on the received cells around the block, summed by their nearness; and that
     * sum.
     */
    private final float[] misfit = new float[16];

    private final float[] nearness = new float[16];

    /** By cell: the mean distance of the vectors nearby from its own. */
    private final float[] spread = new float[16];

    /** The mean of {@link #fromVector}. */
    private final float changed;

    private final boolean predicted;

    /** Over the 8x8 quadrants: the variance of what their vectors point to, and its covariance with the block. */
    private float variance;

    private float covariance;

    /** For the macroblock at a luma position. */
    ErrorForecast(DecodedPicture picture, int x, int y, Function<PictureId, @Nullable DecodedPicture> references) {
        this.picture = picture;
        this.x = x;
        this.y = y;
        luma = picture.samples().luma();
        boolean any = false;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            any |= measure(quadrant, references);
        }
        predicted = any && picture.source(picture.addressAt(x, y)) != ConcealmentSource.SPATIAL;
        float sum = 0;
        for (float difference : fromVector) {
            sum += difference;
        }
        changed = sum / 16;
    }

    /** How much of the error that its recorded vectors point to the block has taken over: a blend takes only a part. */
    float inheritance() {
        float flat = predicted ? FLAT_BLOCK / (1 + changed / MUCH_CHANGED) : 0;
        return Math.max(0, Math.min(1, (covariance + flat) / (variance + FLAT_BLOCK)));
    }

    float[] variances() {
        float[] weights = !predicted ? SPATIAL : changed == 0 ? COPIED : BLENDED;
        float[] variances = new float[16];
        for (int cell = 0; cell < 16; cell++) {
            float[] signs = signs(cell);
            float sum = 0;
            for (int i = 0; i < signs.length; i++) {
                sum += weights[i] * signs[i];
            }
            variances[cell] = (float) StrictMath.exp(STRETCH * Math.min(LARGEST, sum)
                    + (picture.type() == PictureType.UNKNOWN ? LOST_PICTURE_OFFSET : OFFSET));
        }
        return variances;
    }

    private float[] signs(int cell) {
        int left = x + 4 * (cell & 3);
        int top = y + (cell & ~3);
        float texture = squares(left - 1, top, luma.samples(), luma.index(left + 1, top), luma.stride())
                + squares(left, top - 1, luma.samples(), luma.index(left, top + 1), luma.stride());
        boolean alone = nearness[cell] == 0;
        return new float[] {
            1,
            log(texture),
            alone ? 0 : log(misfit[cell] / nearness[cell]),
            alone ? 0 : (float) StrictMath.log(nearness[cell]),
            log(fromVector[cell]),
            log(changed),
            log(fromStill[cell]),
            log(spread[cell]),
            alone ? 1 : 0
        };
    }

    /** Returns whether the quadrant has a reference. Without one, the block's own mean stands in for the prediction. */
    private boolean measure(int quadrant, Function<PictureId, @Nullable DecodedPicture> references) {
        int left = x + 8 * (quadrant & 1);
        int top = y + 4 * (quadrant & 2);
        int list = picture.target(0, left, top) != null ? 0 : 1;
        PictureId target = picture.target(list, left, top);
        DecodedPicture reference = target == null ? null : references.apply(target);
        int mv = picture.vector(list, left, top);
        byte[] window = new byte[SIDE * SIDE + 8];
        Plane still = reference == null ? luma : reference.samples().luma();
        if (reference == null) {
            Arrays.fill(window, (byte)
                    (Samples.sum4x4(luma.samples(), luma.index(left + 2, top + 2), luma.stride()) / 16));
        } else {
            new Interpolator()
                    .luma(still, 4 * (x - BAND) + Mv.x(mv), 4 * (y - BAND) + Mv.y(mv), SIDE, SIDE, window, 0, SIDE);
        }
        correlate(left, top, window);
        float distance = target == null ? 0 : spread(left, top, target, mv);
        for (int k = 0; k < GRID * GRID; k++) {
            int column = k % GRID - 1;
            int row = k / GRID - 1;
            boolean own = (column >> 1) + 2 * (row >> 1) == quadrant && (column | row) >> 2 == 0;
            if (own || picture.statusAt(x + 4 * column, y + 4 * row) == MacroblockStatus.RECEIVED) {
                float difference = squares(x + 4 * column, y + 4 * row, window, 4 * (k / GRID * SIDE + k % GRID), SIDE);
                if (own) {
                    fromVector[4 * row + column] = difference;
                    fromStill[4 * row + column] = squares(
                            x + 4 * column,
                            y + 4 * row,
                            still.samples(),
                            still.index(x + 4 * column, y + 4 * row),
                            still.stride());
                    spread[4 * row + column] = distance;
                } else {
                    addMisfit(quadrant, column, row, difference);
                }
            }
        }
        return reference != null;
    }

    private void correlate(int left, int top, byte[] window) {
        int own = 0;
        int other = 0;
        int squares = 0;
        int products = 0;
        for (int i = 0; i < 64; i++) {
            int sample = luma.get(left + (i & 7), top + (i >> 3));
            int prediction = window[(top - y + BAND + (i >> 3)) * SIDE + left - x + BAND + (i & 7)] & 0xFF;
            own += sample;
            other += prediction;
            squares += prediction * prediction;
            products += sample * prediction;
        }
        variance += (64 * squares - other * other) / (4 * 4096f);
        covariance += (64 * products - own * other) / (4 * 4096f);
    }

    private void addMisfit(int quadrant, int ringColumn, int ringRow, float difference) {
        for (int i = 0; i < 4; i++) {
            int column = 2 * (quadrant & 1) + (i & 1);
            int row = (quadrant & 2) + (i >> 1);
            int squared = 1 + (ringColumn - column) * (ringColumn - column) + (ringRow - row) * (ringRow - row);
            misfit[4 * row + column] += difference / (squared * squared);
            nearness[4 * row + column] += 1f / (squared * squared);
        }
    }

    private float spread(int left, int top, PictureId target, int mv) {
        float sum = 0;
        int count = 0;
        for (int i = 0; i < 2 * 25; i++) {
            int otherX = left + 8 * (i % 5 - 2);
            int otherY = top + 8 * (i / 5 % 5 - 2);
            if (picture.statusAt(otherX, otherY) != MacroblockStatus.LOST
                    && target.equals(picture.target(i / 25, otherX, otherY))) {
                sum += Math.min(64, Mv.distance(mv, picture.vector(i / 25, otherX, otherY)));
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    private static float log(float value) {
        return (float) StrictMath.log(1 + value);
    }

    /** The mean squared difference between a 4x4 cell and one in an array. */
    private float squares(int left, int top, byte[] other, int at, int stride) {
        int sum = 0;
        for (int i = 0; i < 16; i++) {
            int difference =
                    luma.get(left + (i & 3), top + (i >> 2)) - (other[at + (i >> 2) * stride + (i & 3)] & 0xFF);
            sum += difference * difference;
        }
        return sum / 16f;
    }
}
