package org.mvconceal.workbench.sweep;

import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.video.PictureSize;

/**
 * Changes the size of pictures with a separable three-lobe Lanczos filter, which is widened when it shrinks them, so
 * that they do not alias. The weights are integers made with {@link StrictMath}: every machine gives the same samples.
 */
final class Resampler {
    private static final int LOBES = 3;
    private static final int WEIGHT_BITS = 14;

    private final PictureSize target;
    private final Taps[] columns;
    private final Taps[] rows;
    private final Taps[] chromaColumns;
    private final Taps[] chromaRows;

    /** What one new sample takes from the old ones at {@code first} and after. The weights add up to one. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and private to this class.
    private record Taps(int first, int[] weights) {}

    /** Both sizes are even. */
    Resampler(PictureSize source, PictureSize target) {
        this.target = target;
        columns = taps(source.width(), target.width());
        rows = taps(source.height(), target.height());
        chromaColumns = taps(source.width() / 2, target.width() / 2);
        chromaRows = taps(source.height() / 2, target.height() / 2);
    }

    private static Taps[] taps(int from, int to) {
        double step = (double) from / to;
        double stretch = Math.max(1, step);
        Taps[] all = new Taps[to];
        for (int i = 0; i < to; i++) {
            double centre = (i + 0.5) * step - 0.5;
            int first = (int) Math.ceil(centre - LOBES * stretch);
            double[] sums = new double[(int) Math.floor(centre + LOBES * stretch) - first + 2];
            for (int k = 1; k < sums.length; k++) {
                sums[k] = sums[k - 1] + lanczos((first + k - 1 - centre) / stretch);
            }
            // Rounding the running sum, not each weight, keeps a flat area exactly as it is.
            double unit = (1 << WEIGHT_BITS) / sums[sums.length - 1];
            int[] weights = new int[sums.length - 1];
            for (int k = 0; k < weights.length; k++) {
                weights[k] = (int) (Math.round(sums[k + 1] * unit) - Math.round(sums[k] * unit));
            }
            all[i] = new Taps(first, weights);
        }
        return all;
    }

    private static double lanczos(double distance) {
        double x = Math.PI * distance;
        return x == 0 ? 1 : LOBES * StrictMath.sin(x) * StrictMath.sin(x / LOBES) / (x * x);
    }

    Picture resample(Picture picture) {
        Picture result = Picture.allocate(target.width(), target.height());
        resample(picture.luma(), columns, rows, result.luma());
        resample(picture.cb(), chromaColumns, chromaRows, result.cb());
        resample(picture.cr(), chromaColumns, chromaRows, result.cr());
        return result;
    }

    private static void resample(Plane source, Taps[] columns, Taps[] rows, Plane result) {
        for (int y = 0; y < rows.length; y++) {
            int[] line = filterRows(source, rows[y]);
            for (int x = 0; x < columns.length; x++) {
                Taps taps = columns[x];
                long sum = 1L << (2 * WEIGHT_BITS - 1);
                for (int k = 0; k < taps.weights.length; k++) {
                    sum += (long) taps.weights[k] * line[clamp(taps.first + k, line.length - 1)];
                }
                result.set(x, y, clamp((int) (sum >> (2 * WEIGHT_BITS)), 255));
            }
        }
    }

    /** The weighted sum of some rows, unrounded. */
    private static int[] filterRows(Plane source, Taps taps) {
        int[] line = new int[source.width()];
        byte[] samples = source.samples();
        for (int k = 0; k < taps.weights.length; k++) {
            int start = source.index(0, clamp(taps.first + k, source.height() - 1));
            int weight = taps.weights[k];
            for (int x = 0; x < line.length; x++) {
                line[x] += weight * (samples[start + x] & 0xFF);
            }
        }
        return line;
    }

    private static int clamp(int value, int most) {
        return Math.max(0, Math.min(most, value));
    }
}
