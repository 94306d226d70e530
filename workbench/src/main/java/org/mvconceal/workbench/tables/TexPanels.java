package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's columns, fitted to the text width of LaTeX's article. A table that is too wide loses its spare columns if
 * that is enough, and is otherwise split into panels that each repeat the labels.
 */
record TexPanels(List<List<TexColumn>> panels) {
    /** In points: article's 345, less a little for kerning. */
    static final double TEXT_WIDTH = 342;

    private static final double LEAST_GAP = 6;
    private static final double USUAL_GAP = 12;
    /** Labels are broken into lines until they take no more of a panel than this. */
    private static final double LABEL_WIDTH = 0.55 * TEXT_WIDTH;
    /** To keep a table whole, they are broken down to this. */
    private static final double LEAST_LABEL_WIDTH = 0.25 * TEXT_WIDTH;

    /** {@code spare} has those of the {@code figures} that may go, the least needed first. */
    static TexPanels fit(List<TexColumn> labels, List<TexColumn> figures, List<TexColumn> spare) {
        List<TexColumn> kept = new ArrayList<>(figures);
        for (int dropped = 0; dropped <= spare.size(); dropped++) {
            kept.removeAll(spare.subList(0, dropped));
            double rest = TEXT_WIDTH - LEAST_GAP - width(kept, LEAST_GAP);
            List<TexColumn> narrow = narrowed(labels, Math.max(rest, LEAST_LABEL_WIDTH), TexText::widestWord);
            if (width(narrow, LEAST_GAP) <= rest) {
                return new TexPanels(List.of(joined(narrow, kept)));
            }
        }
        double widest = figures.stream().mapToDouble(TexColumn::limit).max().orElse(0);
        List<TexColumn> narrow = narrowed(
                narrowed(labels, LABEL_WIDTH, TexText::widestWord),
                TEXT_WIDTH - LEAST_GAP - widest,
                TexText::widestGlyph);
        List<List<TexColumn>> panels = split(narrow, figures, figures.size());
        for (int most = figures.size() - 1; most > 0; most--) {
            List<List<TexColumn>> evener = split(narrow, figures, most);
            panels = evener.size() == panels.size() ? evener : panels;
        }
        return new TexPanels(panels);
    }

    /** Takes a point at a time from the widest column, until all fit or none can give without breaking a piece. */
    private static List<TexColumn> narrowed(
            List<TexColumn> labels, double room, ToDoubleFunction<TexText> widestPiece) {
        List<TexColumn> columns = new ArrayList<>(labels);
        List<Double> floors =
                labels.stream().map(column -> column.leastLimit(widestPiece)).toList();
        List<Integer> giving =
                new ArrayList<>(IntStream.range(0, labels.size()).boxed().toList());
        while (width(columns, LEAST_GAP) > room && !giving.isEmpty()) {
            Integer widest = Collections.max(
                    giving, Comparator.comparingDouble(i -> columns.get(i).limit()));
            double limit = columns.get(widest).limit() - 1;
            if (limit < floors.get(widest)) {
                giving.remove(widest);
            } else {
                columns.set(widest, columns.get(widest).within(limit));
            }
        }
        return columns.stream().map(TexColumn::trimmed).toList();
    }

    private static List<List<TexColumn>> split(List<TexColumn> labels, List<TexColumn> figures, int most) {
        List<List<TexColumn>> panels = new ArrayList<>();
        List<TexColumn> panel = new ArrayList<>(labels);
        for (TexColumn column : figures) {
            int held = panel.size() - labels.size();
            if (held == most || held > 0 && width(panel, LEAST_GAP) + LEAST_GAP + column.limit() > TEXT_WIDTH) {
                panels.add(panel);
                panel = new ArrayList<>(labels);
            }
            panel.add(column);
        }
        panels.add(panel);
        return panels;
    }

    private static List<TexColumn> joined(List<TexColumn> labels, List<TexColumn> figures) {
        return Stream.concat(labels.stream(), figures.stream()).toList();
    }

    static double width(List<TexColumn> columns, double gap) {
        return columns.stream().mapToDouble(column -> column.limit() + gap).sum() - gap;
    }

    private double width(double gap) {
        return panels.stream().mapToDouble(panel -> width(panel, gap)).max().orElseThrow();
    }

    boolean fits(double room) {
        return width(LEAST_GAP) <= room;
    }

    /** The widest gap between columns, up to LaTeX's usual one, with which the panels fit that room. */
    double gap(double room) {
        double gap = USUAL_GAP;
        while (gap > LEAST_GAP && width(gap) > room) {
            gap--;
        }
        return gap;
    }
}
