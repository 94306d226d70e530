package org.mvconceal.core.structure;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Draws a prediction structure as SVG. */
final class StructureDrawing {
    private static final int LEFT = 100;
    private static final int TOP = 110;
    private static final int COLUMN = 64;
    private static final int ROW = 104;
    private static final int HALF = 15;
    private static final String STYLE = """
            <style>
            text { font: 13px sans-serif; text-anchor: middle; fill: #222 }
            .legend { text-anchor: start; fill: #555 }
            .I { fill: #f0a58e } .P { fill: #9cc4ec } .B { fill: #b9e0b0 }
            rect { stroke: #444 } .anchor { stroke-width: 3 } .unused { stroke-dasharray: 3 2 }
            .time, .view { fill: none; stroke-width: 1.2 }
            .time { stroke: #667; marker-end: url(#time) } .view { stroke: #c2571a; marker-end: url(#view) }
            </style>
            """;

    private final PredictionStructure structure;
    private final List<Integer> rows;
    private final StringBuilder svg = new StringBuilder();

    StructureDrawing(PredictionStructure structure) {
        this.structure = structure;
        rows = structure.views().stream().sorted().toList();
    }

    String svg() {
        int width = Math.max(720, LEFT + COLUMN * structure.frames());
        int height = TOP + ROW * rows.size();
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\">",
                width, height);
        svg.append(STYLE);
        marker("time", "#667");
        marker("view", "#c2571a");
        add("<path d=\"M0 0H%dV%dH0z\" fill=\"#fff\"/>", width, height);
        add("<text x=\"40\" y=\"30\">frame</text>");
        for (int frame = 0, frames = structure.frames(); frame < frames; frame++) {
            add("<text x=\"%d\" y=\"30\">%d</text>", LEFT + COLUMN * frame, frame);
        }
        for (int view : rows) {
            add("<text x=\"40\" y=\"%d\">view %d</text>", y(new ViewFrame(view, 0)) + 5, view);
        }
        Set<ViewFrame> used = structure.pictures().stream()
                .flatMap(picture -> picture.references().stream())
                .collect(Collectors.toSet());
        structure.pictures().forEach(picture -> picture.references().forEach(from -> arrow(from, picture.id())));
        structure.pictures().forEach(picture -> box(picture, used.contains(picture.id())));
        add(
                "<text class=\"legend\" x=\"20\" y=\"%d\">Arrows leave references: grey in time, orange between views."
                        + " Bold: anchor. Dashed: never a reference.</text>",
                height - 14);
        add("</svg>");
        return svg.toString();
    }

    private void marker(String id, String colour) {
        add(
                "<marker id=\"%s\" markerWidth=\"7\" markerHeight=\"6\" refX=\"6\" refY=\"3\" orient=\"auto\">"
                        + "<path d=\"M0 0L7 3L0 6z\" fill=\"%s\"/></marker>",
                id, colour);
    }

    /** Neighbours get a straight arrow. Longer ones curve above or to the right, and back below or to the left. */
    private void arrow(ViewFrame from, ViewFrame to) {
        boolean temporal = from.view() == to.view();
        int along = temporal ? x(to) - x(from) : y(to) - y(from);
        int steps = Math.abs(along) / (temporal ? COLUMN : ROW);
        int sign = Integer.signum(along);
        int lead = sign * (steps == 1 ? HALF : HALF / 2);
        int side = steps == 1 ? 0 : sign * HALF;
        int bend = steps == 1 ? 0 : side + sign * (temporal ? Math.min(64, 8 + 9 * steps) : 28);
        add(
                "<path class=\"%s\" d=\"M%d %dQ%d %d %d %d\"/>",
                temporal ? "time" : "view",
                x(from) + (temporal ? lead : side),
                y(from) + (temporal ? -side : lead),
                (x(from) + x(to)) / 2 + (temporal ? 0 : bend),
                (y(from) + y(to)) / 2 - (temporal ? bend : 0),
                x(to) + (temporal ? -lead : side),
                y(to) - (temporal ? side : lead));
    }

    private void box(CodedPicture picture, boolean used) {
        ViewFrame id = picture.id();
        String style = picture.type() + (picture.anchor() ? " anchor" : "") + (used ? "" : " unused");
        add("<g><title>%s: %s %s</title>", id, picture.type(), PredictionStructure.listsOf(picture));
        add(
                "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%4$d\" height=\"%4$d\" rx=\"4\"/>",
                style, x(id) - HALF, y(id) - HALF, 2 * HALF);
        add("<text x=\"%d\" y=\"%d\">%s</text></g>", x(id), y(id) + 5, picture.type());
    }

    private static int x(ViewFrame id) {
        return LEFT + COLUMN * id.frame();
    }

    private int y(ViewFrame id) {
        return TOP + ROW * rows.indexOf(id.view());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
