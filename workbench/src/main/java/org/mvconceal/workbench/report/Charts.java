package org.mvconceal.workbench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.StackedBarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.general.DatasetUtils;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.results.Estimate;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.QuantiserSeries;
import org.mvconceal.workbench.results.RateCurve;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Trial;

/** The plots of a study. A method has the same colour, marker and dash in all of them. */
final class Charts {
    private static final int HEIGHT = 290;
    private static final int BAR_HEIGHT = 22;
    private static final double SHORTEST_MILLISECONDS = 0.001;
    private static final int MARKERS_PER_CURVE = 6;
    /** From dark to light, so that they differ in grey. */
    private static final int[] SOURCE_COLOURS = {0x005A8D, 0xE8863A, 0xBFE8D9};

    private final Map<MethodDescription, Integer> looks;
    private final DisplayNames names;
    private final Font font;
    private final ChartStyle style;

    /** Plots of these results, or of selections from them. */
    Charts(Results study, PlotFont fonts) {
        looks = SeriesStyle.indices(study.distinct(Trial::condition).stream()
                .map(condition -> study.where(condition).distinct(Trial::method))
                .distinct()
                .toList());
        names = study.names();
        font = fonts.forText(String.join("", study.distinct(trial -> names.of(trial.method())))
                + study.lead().title());
        style = new ChartStyle(font);
    }

    private Chart chart(Plot plot, String kind, String what, Results results, int height) {
        List<String> models = results.distinct(trial -> trial.condition().model());
        String model = models.equals(List.of("none")) ? "" : " (" + String.join(" and ", models) + " loss)";
        return new Chart(plot, kind, what + model, height, font);
    }

    /** A level line from {@code left} to {@code right}, where the plot's score has an error-free counterpart. */
    private static void addErrorFree(XYPlot plot, Results results, double left, double right) {
        Estimate level = results.succeeded().mean(Metric.PSNR_Y_ERROR_FREE);
        if (results.lead() == Metric.PSNR_Y && level.exists()) {
            XYSeries line = ChartStyle.errorFreeSeries();
            line.add(left, level.mean());
            line.add(right, level.mean());
            ChartStyle.addErrorFree(plot, line);
        }
    }

    /** Quality against the loss rate, for one family of losses, with intervals over seeds. */
    Chart byRate(Results results, String what) {
        List<Double> rates = results.distinct(trial -> trial.condition().rate());
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDefaultLinesVisible(true);
        renderer.setDrawXError(false);
        renderer.setErrorStroke(new BasicStroke(0.6f));
        for (MethodDescription method : results.ranking()) {
            YIntervalSeries series = new YIntervalSeries(names.of(method));
            for (double rate : rates) {
                Estimate score = results.where(method)
                        .where(trial -> trial.condition().rate() == rate)
                        .mean(results.lead());
                double margin = Double.isNaN(score.margin()) ? 0 : score.margin();
                if (score.exists()) {
                    series.add(100 * rate, score.mean(), score.mean() - margin, score.mean() + margin);
                }
            }
            SeriesStyle.apply(renderer, data.getSeriesCount(), looks.getOrDefault(method, 0));
            data.addSeries(series);
        }
        XYPlot plot = ChartStyle.plot(
                data, style.axis("Loss rate (%)"), style.axis(results.lead().title()), renderer);
        addErrorFree(plot, results, 100 * Collections.min(rates), 100 * Collections.max(rates));
        return chart(plot, "Quality against loss rate, with 95% intervals over seeds", what, results, HEIGHT);
    }

    /** PSNR against bitrate, with a point for each quantiser. */
    Chart rateDistortion(QuantiserSeries quantisers, String what) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, true);
        for (MethodDescription method : quantisers.results().ranking()) {
            SeriesStyle.apply(renderer, data.getSeriesCount(), looks.getOrDefault(method, 0));
            data.addSeries(filled(new XYSeries(names.of(method)), quantisers.curve(method)));
        }
        XYPlot plot = ChartStyle.plot(
                data, style.axis(Metric.STREAM_KBPS.title()), style.axis(Metric.PSNR_Y.title()), renderer);
        ChartStyle.addErrorFree(plot, filled(ChartStyle.errorFreeSeries(), quantisers.errorFree()));
        return chart(plot, "Quality against bitrate", what, quantisers.results(), HEIGHT);
    }

    private static XYSeries filled(XYSeries series, RateCurve curve) {
        curve.points().forEach(point -> series.add(point.kilobitsPerSecond(), point.psnr()));
        return series;
    }

    /** Quality against concealment time. */
    Chart byTime(Results results, String what) {
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawYError(false);
        renderer.setErrorStroke(new BasicStroke(0.6f));
        for (MethodDescription method : results.ranking()) {
            Estimate score = results.where(method).mean(results.lead());
            Estimate time = results.where(method).mean(Metric.CONCEAL_MS_PER_PICTURE);
            if (score.exists() && time.exists()) {
                XYIntervalSeries series = new XYIntervalSeries(names.of(method));
                double mean = Math.max(SHORTEST_MILLISECONDS, time.mean());
                double margin = Double.isNaN(time.margin()) ? 0 : time.margin();
                // The axis is logarithmic, so a bar that would reach zero is cut short.
                series.add(
                        mean,
                        Math.max(mean / 4, mean - margin),
                        mean + margin,
                        score.mean(),
                        score.mean(),
                        score.mean());
                SeriesStyle.apply(renderer, data.getSeriesCount(), looks.getOrDefault(method, 0));
                data.addSeries(series);
            }
        }
        LogAxis time = style.style(new LogAxis("CPU time in the method (ms per picture)"));
        time.setNumberFormatOverride(ChartStyle.numbers());
        time.setTickUnit(new NumberTickUnit(1, ChartStyle.numbers(), 9));
        time.setMinorTickMarksVisible(true);
        Range reach = DatasetUtils.findDomainBounds(data, true);
        // A little beyond the powers of ten, so that rounding does not hide their labels.
        time.setRange(
                0.99 * StrictMath.pow(10, Math.floor(StrictMath.log10(reach.getLowerBound() / 1.2))),
                1.01 * StrictMath.pow(10, Math.ceil(StrictMath.log10(reach.getUpperBound() * 1.2))));
        XYPlot plot = ChartStyle.plot(data, time, style.axis(results.lead().title()), renderer);
        plot.setDomainGridlinesVisible(true);
        plot.setDomainGridlinePaint(ChartStyle.GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        addErrorFree(plot, results, time.getLowerBound(), time.getUpperBound());
        return chart(plot, "Quality against time", what, results, HEIGHT);
    }

    /** Quality along one view, over bars that show the loss. Pictures equal to their reference leave a gap. */
    Chart byPicture(Map<MethodDescription, Curve> curves, Results results, Trial trial, int view) {
        Measure lead = results.lead();
        Measure shown = lead.isPerPicture() && lead != Metric.PSNR_Y ? lead : Metric.PSNR_Y_POOLED;
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = sparselyMarked(data);
        curves.forEach((method, curve) -> {
            SeriesStyle.apply(renderer, data.getSeriesCount(), looks.getOrDefault(method, 0));
            data.addSeries(filled(new XYSeries(names.of(method)), curve, shown));
        });
        Curve any = curves.values().iterator().next();
        NumberAxis frames =
                style.axis(any.framesPerPoint() == 1 ? "Frame" : "Frame (pooled by " + any.framesPerPoint() + ")");
        frames.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        frames.setRange(-0.5, trial.condition().stream().frames() - 0.5);
        NumberAxis quality = style.axis((shown == Metric.PSNR_Y_POOLED ? Metric.PSNR_Y : shown).title());
        quality.setLowerMargin(0.15);
        XYPlot plot = ChartStyle.plot(data, frames, quality, renderer);
        XYSeries errorFree = filled(ChartStyle.errorFreeSeries(), any, Metric.PSNR_Y_ERROR_FREE);
        if (shown == Metric.PSNR_Y_POOLED && !Double.isNaN(errorFree.getMaxY())) {
            ChartStyle.addErrorFree(plot, errorFree);
        }
        markLosses(plot, any);
        String what = names.of(trial.condition()) + ", view " + view + ", seed " + trial.seed();
        return chart(plot, "Quality per picture", what, results, HEIGHT);
    }

    private static XYSeries filled(XYSeries series, Curve curve, Measure shown) {
        curve.points().forEach((frame, tally) -> {
            double value = shown.of(tally);
            boolean gap = Double.isNaN(value) || shown instanceof Metric && value >= Psnr.IDENTICAL;
            series.add(frame, gap ? null : Double.valueOf(value));
        });
        return series;
    }

    /** Marks a few points of each series, other ones than its neighbours', and those that no line reaches. */
    private static XYLineAndShapeRenderer sparselyMarked(XYSeriesCollection data) {
        return new XYLineAndShapeRenderer(true, true) {
            @Override
            public boolean getItemShapeVisible(int series, int item) {
                int count = data.getItemCount(series);
                int step = Math.max(1, count / MARKERS_PER_CURVE);
                int stagger = Math.max(1, step / data.getSeriesCount());
                return item % step == series * stagger % step
                        || (item == 0 || data.getY(series, item - 1) == null)
                                && (item + 1 == count || data.getY(series, item + 1) == null);
            }

            @Override
            public LegendItem getLegendItem(int dataset, int series) {
                LegendItem item = super.getLegendItem(dataset, series);
                item.setShapeVisible(true);
                return item;
            }
        };
    }

    private void markLosses(XYPlot plot, Curve curve) {
        XYSeries lost = new XYSeries("Lost");
        curve.points().forEach((frame, tally) -> {
            if (tally.get(Tally.Sum.LOST) > 0) {
                lost.add(frame.doubleValue(), Metric.LOST_PERCENT.of(tally));
            }
        });
        XYBarRenderer bars = new XYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        bars.setSeriesPaint(0, new Color(0xD9DDE3));
        bars.setLegendBar(new Rectangle2D.Double(-17, -4, 34, 8));
        NumberAxis share = style.axis("Macroblocks lost (%)");
        share.setRange(0, 100);
        int index = plot.getDatasetCount();
        plot.setDataset(index, new XYBarDataset(new XYSeriesCollection(lost), 0.8 * curve.framesPerPoint()));
        plot.setRenderer(index, bars);
        plot.setRangeAxis(1, share);
        plot.mapDatasetToRangeAxis(index, 1);
    }

    /** The shares of spatial, temporal and inter-view concealment by method. */
    Chart sources(Results results, String what) {
        DefaultCategoryDataset data = new DefaultCategoryDataset();
        for (MethodDescription method : results.ranking()) {
            if (!results.where(method).mean(Metric.FALLBACKS).exists()) {
                continue;
            }
            for (Metric source : List.of(Metric.TEMPORAL_PERCENT, Metric.INTER_VIEW_PERCENT, Metric.SPATIAL_PERCENT)) {
                Estimate share = results.where(method).mean(source);
                data.addValue(share.exists() ? share.mean() : 0, source.title().replace(" (%)", ""), names.of(method));
            }
        }
        StackedBarRenderer renderer = new StackedBarRenderer();
        renderer.setBarPainter(new StandardBarPainter());
        renderer.setShadowVisible(false);
        renderer.setDrawBarOutline(true);
        renderer.setDefaultOutlinePaint(ChartStyle.INK);
        renderer.setDefaultOutlineStroke(new BasicStroke(0.5f));
        for (int series = 0; series < data.getRowCount(); series++) {
            renderer.setSeriesPaint(series, new Color(SOURCE_COLOURS[series]));
        }
        NumberAxis share = style.axis("Concealed macroblocks (%)");
        share.setRange(0, 100);
        CategoryAxis labels = style.style(new CategoryAxis());
        labels.setMaximumCategoryLabelWidthRatio(0.6f);
        labels.setLowerMargin(0.01);
        labels.setUpperMargin(0.01);
        CategoryPlot plot = new CategoryPlot(data, labels, share, renderer);
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
        plot.setRangeGridlinePaint(ChartStyle.GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return chart(plot, "Where the blocks came from", what, results, BAR_HEIGHT * (3 + data.getColumnCount()));
    }
}
