package org.mvconceal.workbench.report;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.title.CompositeTitle;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.VerticalAlignment;

/** A legend below a plot, in as many aligned columns as fit. */
final class GridLegend {
    private static final int MOST_COLUMNS = 4;
    /** What an item takes beside its name. */
    private static final double SYMBOL_WIDTH = 56;

    private GridLegend() {}

    static Title of(Plot plot, Font font, double width, Graphics2D measuring) {
        List<LegendItem> items = new ArrayList<>();
        LegendItemCollection all = plot.getLegendItems();
        for (int i = 0; i < all.getItemCount(); i++) {
            items.add(all.get(i));
        }
        for (int columns = MOST_COLUMNS; ; columns--) {
            int rows = Math.max(1, (items.size() + columns - 1) / columns);
            BlockContainer grid =
                    new BlockContainer(new FlowArrangement(HorizontalAlignment.CENTER, VerticalAlignment.TOP, 0, 0));
            for (int first = 0; first < items.size(); first += rows) {
                grid.add(column(items.subList(first, Math.min(items.size(), first + rows)), font, width, measuring));
            }
            if (columns == 1 || grid.arrange(measuring).width <= width) {
                CompositeTitle legend = new CompositeTitle(grid);
                legend.setPosition(RectangleEdge.BOTTOM);
                return legend;
            }
        }
    }

    private static Block column(List<LegendItem> items, Font font, double width, Graphics2D measuring) {
        LegendItemCollection column = new LegendItemCollection();
        for (LegendItem item : items) {
            double natural = font.getStringBounds(item.getLabel(), measuring.getFontRenderContext())
                    .getWidth();
            // A name that is wider than the plot is set smaller.
            item.setLabelFont(
                    font.deriveFont((float) (font.getSize2D() * Math.min(1, (width - SYMBOL_WIDTH) / natural))));
            column.add(item);
        }
        LegendTitle legend = new LegendTitle(() -> column, new ColumnArrangement(), new ColumnArrangement());
        legend.setItemPaint(ChartStyle.INK);
        legend.setLegendItemGraphicPadding(RectangleInsets.ZERO_INSETS);
        legend.setItemLabelPadding(new RectangleInsets(0.5, 4, 0.5, 8));
        return legend;
    }
}
