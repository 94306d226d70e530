package org.mvconceal.workbench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYDataset;
import org.w3c.dom.Element;

/** The look that all plots share, and their way to SVG. */
final class ChartStyle {
    static final Color GRID = new Color(0xE3E7EC);

    /** Okabe and Ito's colours, which colour-blind readers tell apart, and three more. */
    private static final int[] PALETTE = {
        0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x332288, 0x882255, 0x6B7280
    };

    private static final Color INK = new Color(0x1F2937);
    private static final Font FONT = new Font("Arial", Font.PLAIN, 13);
    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-4, -4, 8, 8),
            new Rectangle2D.Double(-3.5, -3.5, 7, 7),
            ShapeUtils.createUpTriangle(4.5f),
            ShapeUtils.createDiamond(5),
            ShapeUtils.createDownTriangle(4.5f));

    private ChartStyle() {}

    static Color colour(int index) {
        return new Color(PALETTE[index % PALETTE.length]);
    }

    /** Gives a series the colour and marker of the study's method with that index. */
    static void paint(XYLineAndShapeRenderer renderer, int series, int index) {
        renderer.setSeriesPaint(series, colour(index));
        renderer.setSeriesShape(series, MARKERS.get(index % MARKERS.size()));
        float[] dashes = index < PALETTE.length ? null : new float[] {6, 4};
        renderer.setSeriesStroke(
                series, new BasicStroke(1.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }

    static <A extends Axis> A style(A axis) {
        axis.setLabelFont(FONT);
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(FONT.deriveFont(12f));
        axis.setTickLabelPaint(INK);
        return axis;
    }

    static NumberAxis axis(String label) {
        NumberAxis axis = style(new NumberAxis(label));
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(0.1);
        axis.setNumberFormatOverride(numbers());
        return axis;
    }

    static DecimalFormat numbers() {
        return new DecimalFormat("0.#####", DecimalFormatSymbols.getInstance(Locale.ROOT));
    }

    static XYPlot plot(XYDataset data, ValueAxis x, ValueAxis y, XYLineAndShapeRenderer renderer) {
        XYPlot plot = new XYPlot(data, x, y, renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    static String svg(Plot plot, String title, int width, int height) {
        plot.setOutlineVisible(false);
        JFreeChart chart = new JFreeChart(plot);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 4, 6, 12));
        chart.setTitle(new TextTitle(title, FONT));
        chart.getTitle().setPaint(INK);
        chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
        chart.getTitle().setTextAlignment(HorizontalAlignment.LEFT);
        chart.getTitle().setPadding(0, 6, 6, 0);
        chart.getLegend().setItemFont(FONT);
        chart.getLegend().setItemPaint(INK);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(2);
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height));
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            root.setAttribute("width", Integer.toString(width));
            root.setAttribute("height", Integer.toString(height));
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            return text.toString().replaceAll("font-family=\"[^\"]*\"", "font-family=\"Arial, Helvetica, sans-serif\"");
        } catch (IOException | ParserConfigurationException e) {
            throw new IllegalStateException("cannot draw a plot", e);
        }
    }
}
