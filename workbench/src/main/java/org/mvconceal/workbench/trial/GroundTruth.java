package org.mvconceal.workbench.trial;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.StreamFormat;
import org.mvconceal.masks.Grid;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.sequences.quality.Ssim;
import org.mvconceal.sequences.quality.SsimBaseline;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;

/** What one picture should have been. All trials of a batch share it. */
public final class GroundTruth {
    private final @Nullable Picture original;
    private final @Nullable OutputPicture errorFree;
    private @Nullable Tally errorFreeScores;
    private @Nullable SsimBaseline baseline;

    GroundTruth(@Nullable Picture original, @Nullable OutputPicture errorFree) {
        this.original = original;
        this.errorFree = errorFree;
    }

    @Nullable
    Picture original() {
        return original;
    }

    @Nullable
    OutputPicture errorFree() {
        return errorFree;
    }

    public boolean hasOriginal() {
        return original != null;
    }

    /** What the picture is scored against. */
    public @Nullable Picture reference() {
        return original != null ? original : errorFree != null ? errorFree.picture() : null;
    }

    /** The scores of a picture with these lost macroblocks; none without a reference of its size. */
    Tally score(ShownPicture shown, BitSet lost) {
        OutputPicture output = shown.output();
        Picture picture = Objects.requireNonNull(shown.samples());
        Picture reference = reference();
        Tally tally = new Tally();
        if (reference == null || reference.width() != picture.width() || reference.height() != picture.height()) {
            if (original != null) {
                throw new InputException("the stream changes its size to " + PictureSize.of(picture) + " at frame "
                        + output.frame() + ", and the original does not; score the part before with --frames");
            }
            return tally;
        }
        boolean untouched = shown.external() == null
                && errorFree != null
                && errorFree.decoded().equals(output.decoded())
                && !output.isRestored();
        boolean comparable =
                errorFree != null && PictureSize.of(errorFree.picture()).equals(PictureSize.of(picture));
        tally.add(
                untouched
                        ? errorFreeScores(reference)
                        : measure(picture, reference, comparable ? baseline(reference) : null));
        if (original != null && errorFree != null) {
            tally.add(Sum.ERROR_FREE_SCORED, 1)
                    .add(Sum.ERROR_FREE_PSNR_Y, errorFreeScores(original).get(Sum.PSNR_Y));
        }
        Plane clean = errorFree == null || untouched || !comparable
                ? null
                : errorFree.picture().luma();
        // Without an original, the error-free decode is the reference.
        long added = clean == null
                ? 0
                : original == null ? (long) tally.get(Sum.SQUARED_ERROR) : SquaredError.of(picture.luma(), clean);
        tally.add(Sum.ADDED_SQUARED_ERROR, (double) added);
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            Plane area = macroblock(output, address, picture.luma());
            long error = SquaredError.of(area, macroblock(output, address, reference.luma()));
            tally.add(Sum.LOST_SAMPLES, area.width() * area.height()).add(Sum.LOST_SQUARED_ERROR, (double) error);
            added -= clean == null
                    ? 0
                    : original == null ? error : SquaredError.of(area, macroblock(output, address, clean));
        }
        return tally.add(Sum.SPREAD_SQUARED_ERROR, (double) added);
    }

    /**
     * What the cropped luma holds of a macroblock, which may be nothing. A field macroblock covers every other line of
     * 32.
     */
    private static Plane macroblock(OutputPicture output, int address, Plane luma) {
        StreamFormat format = output.format();
        int row = address / format.widthMbs();
        boolean field = !output.isHeld() && output.decoded().isFieldMacroblock(address);
        Plane lines = field ? luma.field(row % 2) : luma;
        int x = address % format.widthMbs() * Grid.SIDE - format.left();
        int y = field ? row / 2 * Grid.SIDE - format.top() / 2 : row * Grid.SIDE - format.top();
        int width = Math.min(x + Grid.SIDE, lines.width()) - Math.max(x, 0);
        int height = Math.min(y + Grid.SIDE, lines.height()) - Math.max(y, 0);
        return width > 0 && height > 0
                ? lines.crop(Math.max(x, 0), Math.max(y, 0), width, height)
                : lines.crop(0, 0, 0, 0);
    }

    /** Measured once for all the trials whose loss did not reach this picture. */
    private synchronized Tally errorFreeScores(Picture reference) {
        if (errorFreeScores == null) {
            errorFreeScores = measure(Objects.requireNonNull(errorFree).picture(), reference, null);
        }
        return errorFreeScores;
    }

    private synchronized SsimBaseline baseline(Picture reference) {
        if (baseline == null) {
            baseline =
                    new SsimBaseline(Objects.requireNonNull(errorFree).picture().luma(), reference.luma());
        }
        return baseline;
    }

    private static Tally measure(Picture picture, Picture reference, @Nullable SsimBaseline baseline) {
        long error = SquaredError.of(picture.luma(), reference.luma());
        long samples = (long) picture.width() * picture.height();
        return new Tally()
                .add(Sum.SCORED, 1)
                .add(Sum.SAMPLES, (double) samples)
                .add(Sum.SQUARED_ERROR, (double) error)
                .add(Sum.PSNR_Y, Psnr.of(error, samples))
                .add(Sum.PSNR_U, Psnr.of(picture.cb(), reference.cb()))
                .add(Sum.PSNR_V, Psnr.of(picture.cr(), reference.cr()))
                .add(
                        Sum.SSIM_Y,
                        error == 0
                                ? 1
                                : baseline != null
                                        ? baseline.of(picture.luma())
                                        : Ssim.of(picture.luma(), reference.luma()));
    }

    /** The scores of a picture against another, for videos that come from no decode of ours. */
    public static Tally compare(Picture picture, Picture reference) {
        return measure(picture, reference, null).add(Sum.PICTURES, 1);
    }
}
