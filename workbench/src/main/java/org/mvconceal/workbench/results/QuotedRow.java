package org.mvconceal.workbench.results;

import java.util.List;
import java.util.Map;
import org.mvconceal.workbench.results.Tally.Sum;

/** A row of another run's results.csv, by column. It gives back the sums behind its scores, to their rounding. */
public record QuotedRow(Map<String, String> cells) {
    /** Pooled PSNR needs only the ratio of errors to samples, and all views of a stream have one size. */
    private static final double NOMINAL_SAMPLES = 1 << 20;

    private static final double PEAK_SQUARED = 255 * 255;

    private static final Map<Metric, Sum> MEANS = Map.of(
            Metric.PSNR_Y, Sum.PSNR_Y, Metric.PSNR_U, Sum.PSNR_U, Metric.PSNR_V, Sum.PSNR_V, Metric.SSIM_Y, Sum.SSIM_Y);
    private static final Map<Metric, Sum> SHARES = Map.of(
            Metric.SPATIAL_PERCENT, Sum.SPATIAL,
            Metric.TEMPORAL_PERCENT, Sum.TEMPORAL,
            Metric.INTER_VIEW_PERCENT, Sum.INTER_VIEW);

    /** Empty if the file lacks the column. */
    String text(String column) {
        return cells.getOrDefault(column, "");
    }

    /** NaN for an empty cell. */
    double number(Measure measure) {
        return text(measure.column()).isEmpty() ? Double.NaN : Double.parseDouble(text(measure.column()));
    }

    boolean has(Measure measure) {
        return !Double.isNaN(number(measure));
    }

    private double count(Metric metric) {
        return has(metric) ? number(metric) : 0;
    }

    int view() {
        return Integer.parseInt(text("view"));
    }

    /** The macroblocks in its view, if a loss tells; or else 0. */
    double macroblocks() {
        return count(Metric.LOST_PERCENT) > 0 ? 100 * count(Metric.LOST_MBS) / count(Metric.LOST_PERCENT) : 0;
    }

    Tally tally(double macroblocks, List<AddedMetric> added) {
        double pictures = count(Metric.PICTURES);
        double lost = count(Metric.LOST_MBS);
        Tally tally = new Tally()
                .add(Sum.PICTURES, pictures)
                .add(Sum.MACROBLOCKS, pictures == 0 ? 0 : macroblocks)
                .add(Sum.LOST, lost)
                .add(Sum.CANDIDATES, lost * count(Metric.CANDIDATES_PER_MB))
                .add(Sum.FALLBACKS, count(Metric.FALLBACKS))
                .add(Sum.NANOSECONDS, 1e6 * pictures * count(Metric.CONCEAL_MS_PER_PICTURE))
                .add(Sum.SCORED, has(Metric.PSNR_Y) ? pictures : 0)
                .add(Sum.ERROR_FREE_SCORED, has(Metric.PSNR_Y_ERROR_FREE) ? pictures : 0)
                .add(Sum.ERROR_FREE_PSNR_Y, pictures * count(Metric.PSNR_Y_ERROR_FREE))
                .add(Sum.EXTERNAL, has(Metric.DROPPED_PICTURES) ? pictures : 0)
                .add(Sum.DROPPED, count(Metric.DROPPED_PICTURES));
        MEANS.forEach((metric, sum) -> tally.add(sum, pictures * count(metric)));
        SHARES.forEach((metric, sum) -> tally.add(sum, lost * count(metric) / 100));
        pool(tally, Metric.PSNR_Y_POOLED, pictures, Sum.SAMPLES, Sum.SQUARED_ERROR);
        pool(tally, Metric.PSNR_Y_LOST, lost, Sum.LOST_SAMPLES, Sum.LOST_SQUARED_ERROR);
        added.forEach(metric -> tally.addValue(metric.column(), number(metric)));
        return tally;
    }

    private void pool(Tally tally, Metric psnr, double weight, Sum samples, Sum squaredError) {
        if (has(psnr)) {
            double meanSquare = PEAK_SQUARED / StrictMath.pow(10, number(psnr) / 10);
            tally.add(samples, weight * NOMINAL_SAMPLES).add(squaredError, weight * NOMINAL_SAMPLES * meanSquare);
        }
    }
}
