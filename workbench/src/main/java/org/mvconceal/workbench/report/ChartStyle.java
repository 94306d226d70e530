package org.mvconceal.workbench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The look that all plots share. */
final class ChartStyle {
    static final Color GRID = new Color(0xE3E7EC);
    static final Color INK = new Color(0x1F2937);
    static final float FONT_SIZE = 13;

    /** Long enough to show a dash on each side of the marker. */
    private static final Line2D LEGEND_LINE = new Line2D.Double(-17, 0, 17, 0);

    private final Font font;

    ChartStyle(Font font) {
        this.font = font.deriveFont(FONT_SIZE);
    }

    <A extends Axis> A style(A axis) {
        axis.setLabelFont(font);
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(font);
        axis.setTickLabelPaint(INK);
        axis.setAxisLinePaint(INK);
        axis.setTickMarkPaint(INK);
        // Ticks are as dense as their labels allow, so this thins them.
        axis.setTickLabelInsets(new RectangleInsets(5, 5, 5, 5));
        return axis;
    }

    NumberAxis axis(String label) {
        NumberAxis axis = style(new NumberAxis(label));
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(0.1);
        axis.setNumberFormatOverride(numbers());
        return axis;
    }

    static DecimalFormat numbers() {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setMinusSign('−');
        return new DecimalFormat("0.#####", symbols);
    }

    static XYPlot plot(XYDataset data, ValueAxis x, ValueAxis y, XYLineAndShapeRenderer renderer) {
        renderer.setLegendLine(LEGEND_LINE);
        renderer.setDrawSeriesLineAsPath(true);
        XYPlot plot = new XYPlot(data, x, y, renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    static XYSeries errorFreeSeries() {
        return new XYSeries("Error-free");
    }

    /** Adds the scores of the error-free decode as a thin black line, if there are any. */
    static void addErrorFree(XYPlot plot, XYSeries series) {
        if (!series.isEmpty()) {
            XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
            renderer.setLegendLine(LEGEND_LINE);
            renderer.setDrawSeriesLineAsPath(true);
            renderer.setSeriesPaint(0, Color.BLACK);
            renderer.setSeriesStroke(0, new BasicStroke(0.9f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
            plot.getRangeAxis().setUpperMargin(0.1);
            int index = plot.getDatasetCount();
            plot.setDataset(index, new XYSeriesCollection(series));
            plot.setRenderer(index, renderer);
        }
    }
}
