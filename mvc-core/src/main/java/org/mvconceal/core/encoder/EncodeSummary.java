package org.mvconceal.core.encoder;

import java.util.List;
import java.util.OptionalDouble;
import org.mvconceal.sequences.video.FrameRate;

/**
 * What a finished stream holds.
 *
 * @param levelIdc ten times the level that decoding all views needs
 * @param bytes of the whole stream
 * @param views in order of view id
 * @param warnings a line for each thing that the user should hear of
 */
public record EncodeSummary(
        Profile profile,
        int levelIdc,
        FrameRate frameRate,
        int frames,
        long bytes,
        List<ViewSummary> views,
        List<String> warnings) {
    /** Sums and means of a view's {@link EncodedPicture}s. */
    public record ViewSummary(int id, long bytes, double psnrY, OptionalDouble predictionPsnrY) {}

    /** The rate that so many bytes make over the stream's duration. */
    public double kilobitsPerSecond(long byteCount) {
        return 8e-3 * byteCount * frameRate.perSecond() / frames;
    }

    /** The mean over all pictures. */
    public double psnrY() {
        return views.stream().mapToDouble(ViewSummary::psnrY).average().orElseThrow();
    }
}
