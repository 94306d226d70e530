package org.mvconceal.workbench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.StackedBarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Estimate;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Trial;

/** The plots of a study, as SVG. A method has the same colour and marker in all of them. */
final class Charts {
    private static final int WIDTH = 540;
    private static final int HEIGHT = 360;
    private static final double SHORTEST_MILLISECONDS = 0.001;

    private final List<MethodDescription> methods;

    Charts(List<MethodDescription> methods) {
        this.methods = methods;
    }

    private static String title(String what, Condition condition) {
        return what + (condition.model().equals("none") ? "" : " (" + condition.model() + " loss)");
    }

    private static int height(int legendItems) {
        return HEIGHT + 9 * Math.max(0, legendItems - 6);
    }

    /** Quality against the loss rate, for the conditions of one stream and family, with intervals over seeds. */
    String byRate(Results results) {
        List<Condition> conditions = results.distinct(Trial::condition);
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDefaultLinesVisible(true);
        renderer.setDrawXError(false);
        for (MethodDescription method : results.ranking()) {
            YIntervalSeries series = new YIntervalSeries(method.label());
            for (Condition condition : conditions) {
                Estimate score = results.where(method).where(condition).mean(results.lead());
                double margin = Double.isNaN(score.margin()) ? 0 : score.margin();
                if (score.exists()) {
                    series.add(100 * condition.rate(), score.mean(), score.mean() - margin, score.mean() + margin);
                }
            }
            ChartStyle.paint(renderer, data.getSeriesCount(), methods.indexOf(method));
            data.addSeries(series);
        }
        XYPlot plot = ChartStyle.plot(
                data,
                ChartStyle.axis("Loss rate (%)"),
                ChartStyle.axis(results.lead().title()),
                renderer);
        Condition first = conditions.get(0);
        return ChartStyle.svg(
                plot,
                title(first.stream().label() + ", " + first.family(), first),
                WIDTH,
                height(data.getSeriesCount()));
    }

    /** Quality against concealment time under one condition. */
    String byTime(Results results, Condition condition) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        for (MethodDescription method : results.ranking()) {
            Estimate score = results.where(method).mean(results.lead());
            Estimate time = results.where(method).mean(Metric.CONCEAL_MS_PER_PICTURE);
            if (score.exists() && time.exists()) {
                XYSeries series = new XYSeries(method.label());
                series.add(Math.max(SHORTEST_MILLISECONDS, time.mean()), score.mean());
                ChartStyle.paint(renderer, data.getSeriesCount(), methods.indexOf(method));
                data.addSeries(series);
            }
        }
        LogAxis time = ChartStyle.style(new LogAxis("Concealment time (ms per picture)"));
        time.setNumberFormatOverride(ChartStyle.numbers());
        time.setTickUnit(new NumberTickUnit(1, ChartStyle.numbers(), 9));
        time.setMinorTickMarksVisible(true);
        time.setRange(
                StrictMath.pow(10, Math.floor(StrictMath.log10(data.getDomainLowerBound(false) / 1.2))),
                StrictMath.pow(10, Math.ceil(StrictMath.log10(data.getDomainUpperBound(false) * 1.2))));
        XYPlot plot = ChartStyle.plot(data, time, ChartStyle.axis(results.lead().title()), renderer);
        return ChartStyle.svg(plot, title(condition.label(), condition), WIDTH, height(data.getSeriesCount()));
    }

    /** Quality along one view, over bars that show the loss. Pictures equal to their reference leave a gap. */
    String byPicture(Map<MethodDescription, Curve> curves, Trial trial, int view, Measure lead) {
        Measure shown = lead.isPerPicture() && lead != Metric.PSNR_Y ? lead : Metric.PSNR_Y_POOLED;
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false) {
            @Override
            public boolean getItemShapeVisible(int series, int item) {
                return (item == 0 || data.getY(series, item - 1) == null)
                        && (item + 1 == data.getItemCount(series) || data.getY(series, item + 1) == null);
            }
        };
        renderer.setDrawSeriesLineAsPath(true);
        curves.forEach((method, curve) -> {
            XYSeries series = new XYSeries(method.label());
            curve.points().forEach((frame, tally) -> {
                double value = shown.of(tally);
                boolean gap = Double.isNaN(value) || shown instanceof Metric && value >= Psnr.IDENTICAL;
                series.add(frame, gap ? null : Double.valueOf(value));
            });
            ChartStyle.paint(renderer, data.getSeriesCount(), methods.indexOf(method));
            data.addSeries(series);
        });
        Curve any = curves.values().iterator().next();
        NumberAxis frames =
                ChartStyle.axis(any.framesPerPoint() == 1 ? "Frame" : "Frame (pooled by " + any.framesPerPoint() + ")");
        frames.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        frames.setRange(-0.5, trial.condition().stream().frames() - 0.5);
        NumberAxis quality = ChartStyle.axis((shown == Metric.PSNR_Y_POOLED ? Metric.PSNR_Y : shown).title());
        quality.setLowerMargin(0.15);
        XYPlot plot = ChartStyle.plot(data, frames, quality, renderer);
        markLosses(plot, any);
        String title =
                title(trial.condition().label() + ", view " + view + ", seed " + trial.seed(), trial.condition());
        return ChartStyle.svg(plot, title, WIDTH, height(curves.size() + 1));
    }

    private static void markLosses(XYPlot plot, Curve curve) {
        XYSeries lost = new XYSeries("lost");
        curve.points().forEach((frame, tally) -> {
            if (tally.get(Tally.Sum.LOST) > 0) {
                lost.add(frame.doubleValue(), Metric.LOST_PERCENT.of(tally));
            }
        });
        XYBarRenderer bars = new XYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        bars.setSeriesPaint(0, new Color(120, 130, 145, 60));
        NumberAxis share = ChartStyle.axis("Macroblocks lost (%)");
        share.setRange(0, 100);
        plot.setDataset(1, new XYBarDataset(new XYSeriesCollection(lost), 0.8 * curve.framesPerPoint()));
        plot.setRenderer(1, bars);
        plot.setRangeAxis(1, share);
        plot.mapDatasetToRangeAxis(1, 1);
    }

    /** The shares of spatial, temporal and inter-view concealment by method, under one condition. */
    String sources(Results results, Condition condition) {
        DefaultCategoryDataset data = new DefaultCategoryDataset();
        for (MethodDescription method : results.ranking()) {
            if (!results.where(method).mean(Metric.FALLBACKS).exists()) {
                continue;
            }
            for (Metric source : List.of(Metric.TEMPORAL_PERCENT, Metric.INTER_VIEW_PERCENT, Metric.SPATIAL_PERCENT)) {
                Estimate share = results.where(method).mean(source);
                data.addValue(share.exists() ? share.mean() : 0, source.title().replace(" (%)", ""), method.label());
            }
        }
        StackedBarRenderer renderer = new StackedBarRenderer();
        renderer.setBarPainter(new StandardBarPainter());
        renderer.setShadowVisible(false);
        renderer.setMaximumBarWidth(0.14);
        for (int series = 0; series < data.getRowCount(); series++) {
            renderer.setSeriesPaint(series, ChartStyle.colour(series));
        }
        NumberAxis share = ChartStyle.axis("Concealed macroblocks (%)");
        share.setRange(0, 100);
        CategoryAxis names = ChartStyle.style(new CategoryAxis());
        names.setMaximumCategoryLabelWidthRatio(0.5f);
        names.setMaximumCategoryLabelLines(2);
        CategoryPlot plot = new CategoryPlot(data, names, share, renderer);
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        plot.setRangeGridlinePaint(ChartStyle.GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return ChartStyle.svg(plot, title(condition.label(), condition), WIDTH, height(data.getColumnCount()));
    }
}
