package org.mvconceal.workbench.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Element;

/**
 * A plot, and its way to SVG for the page and to PDF for a paper.
 *
 * @param kind what it shows, such as "Quality against time"
 * @param title what it is of
 * @param height that of its axes, labels included; the legend and the title add to it
 */
record Chart(Plot plot, String kind, String title, int height, Font font) {
    private static final int PAGE_WIDTH = 540;
    private static final int TITLE_HEIGHT = 50;
    /** A column of 3.5 inches has type of 8 points. */
    private static final float COLUMN_POINTS = 252;

    private static final int COLUMN_WIDTH = Math.round(COLUMN_POINTS * ChartStyle.FONT_SIZE / 8);
    private static final RectangleInsets PADDING = new RectangleInsets(2, 0, 2, 4);

    String caption() {
        return kind + ": " + title + ".";
    }

    String svg() {
        JFreeChart chart = framed();
        int total = TITLE_HEIGHT + height + addLegend(chart, PAGE_WIDTH);
        chart.setTitle(new TextTitle(title, font.deriveFont(ChartStyle.FONT_SIZE)));
        chart.getTitle().setPaint(ChartStyle.INK);
        chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
        chart.getTitle().setTextAlignment(HorizontalAlignment.LEFT);
        chart.getTitle().setPadding(4, 10, 6, 0);
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(2);
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            chart.draw(graphics, new Rectangle2D.Double(0, 0, PAGE_WIDTH, total));
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + PAGE_WIDTH + " " + total);
            root.setAttribute("width", Integer.toString(PAGE_WIDTH));
            root.setAttribute("height", Integer.toString(total));
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            return text.toString().replaceAll("font-family=\"[^\"]*\"", "font-family=\"Arial, Helvetica, sans-serif\"");
        } catch (IOException | ParserConfigurationException e) {
            throw new IllegalStateException("cannot draw a plot", e);
        }
    }

    /** One column wide, and without the title, which belongs in a caption. */
    byte[] pdf(PlotFont embedded) {
        JFreeChart chart = framed();
        int total = height + addLegend(chart, COLUMN_WIDTH);
        return PdfGraphics.document(
                caption(),
                COLUMN_WIDTH,
                total,
                COLUMN_POINTS / COLUMN_WIDTH,
                embedded,
                graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, COLUMN_WIDTH, total)));
    }

    private JFreeChart framed() {
        plot.setOutlineVisible(false);
        plot.setInsets(new RectangleInsets(7, 0, 2, 13));
        JFreeChart chart = new JFreeChart(null, font, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(PADDING);
        return chart;
    }

    /** Returns its height. */
    private int addLegend(JFreeChart chart, int width) {
        Graphics2D measuring = PdfGraphics.measuring();
        Title legend =
                GridLegend.of(plot, font.deriveFont(ChartStyle.FONT_SIZE), PADDING.trimWidth(width) - 8, measuring);
        chart.addSubtitle(legend);
        return (int) Math.ceil(legend.arrange(measuring).height);
    }
}
