package org.mvconceal.workbench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;

/** A method's colour, marker and dash. Twelve methods differ in their markers alone, and 84 in marker and dash. */
final class SeriesStyle {
    /** After Okabe and Ito's colours, which colour-blind readers tell apart, but dark enough to print in grey. */
    private static final int[] PALETTE = {
        0x0072B2, 0xD55E00, 0x00875F, 0xB07A00, 0xB8558F, 0x332288, 0x2F97C9, 0x882255, 0x5B6470, 0x6B7A12, 0x7A4A1F
    };

    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-3.6, -3.6, 7.2, 7.2),
            new Rectangle2D.Double(-3.2, -3.2, 6.4, 6.4),
            ShapeUtils.createUpTriangle(3.9f),
            ShapeUtils.createDiamond(4.5f),
            ShapeUtils.createDownTriangle(3.9f),
            ShapeUtils.createRegularCross(4.4f, 1.3f));

    /** The first is a solid line. */
    private static final float[][] DASHES = {{}, {7, 3}, {2, 2}, {8, 2, 2, 2}, {4, 4}, {12, 3}, {6, 2, 2, 2, 2, 2}};

    private static final float WIDTH = 1.5f;

    private SeriesStyle() {}

    /**
     * Gives each method an index of its own, in order of appearance. Beyond twelve, markers repeat, so a method passes
     * over those of the methods that it meets in some plot, while another is left.
     */
    static <T> Map<T, Integer> indices(List<List<T>> plots) {
        Map<T, Integer> indices = new HashMap<>();
        int markers = 2 * MARKERS.size();
        for (T method : plots.stream().flatMap(List::stream).distinct().toList()) {
            Set<Integer> met = plots.stream()
                    .filter(plot -> plot.contains(method))
                    .flatMap(List::stream)
                    .filter(indices::containsKey)
                    .map(other -> indices.getOrDefault(other, 0) % markers)
                    .collect(Collectors.toSet());
            int index = 0;
            while (indices.containsValue(index) || met.size() < markers && met.contains(index % markers)) {
                index++;
            }
            indices.put(method, index);
        }
        return indices;
    }

    /** Gives a series the look that has this index. Filled and open markers take turns. */
    static void apply(XYLineAndShapeRenderer renderer, int series, int index) {
        Color colour = new Color(PALETTE[index % PALETTE.length]);
        boolean open = (index + index / MARKERS.size()) % 2 == 1;
        float[] dashes = DASHES[index % DASHES.length];
        renderer.setUseFillPaint(true);
        renderer.setSeriesPaint(series, colour);
        renderer.setSeriesFillPaint(series, open ? Color.WHITE : colour);
        renderer.setSeriesShape(series, MARKERS.get(index % MARKERS.size()));
        renderer.setSeriesOutlineStroke(series, new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        renderer.setSeriesStroke(
                series,
                new BasicStroke(
                        WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0));
    }
}
