package org.mvconceal.workbench.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A line of text as LaTeX sets it in a table: glyphs whose widths are known, so that it can be measured and broken. */
final class TexText {
    /** A longer run than this, in points, may be broken anywhere in a paragraph. */
    private static final double LONGEST_RUN = 60;

    private final List<TexGlyph> glyphs;

    private TexText(List<TexGlyph> glyphs) {
        this.glyphs = glyphs;
    }

    static TexText of(String text) {
        return new TexText(TexGlyph.of(text));
    }

    /** A cell of figures, with true signs, and a dash where there is none. */
    static TexText ofFigure(Table.Cell cell) {
        List<TexGlyph> glyphs = TexGlyph.ofFigure(cell.text());
        return new TexText(cell.best() ? List.of(TexGlyph.bold(glyphs)) : glyphs);
    }

    /** In points, at most. */
    double width() {
        return glyphs.stream().mapToDouble(TexGlyph::width).sum();
    }

    /** The width of the widest piece that has no place for a break. */
    double widestWord() {
        double widest = 0;
        double word = 0;
        for (TexGlyph glyph : glyphs) {
            word += glyph.isSpace() ? 0 : glyph.width();
            widest = Math.max(widest, word);
            word = glyph.endsWord() ? 0 : word;
        }
        return widest;
    }

    /** The least width that it can be broken to. */
    double widestGlyph() {
        return glyphs.stream().mapToDouble(TexGlyph::width).reduce(TexGlyph.ELLIPSIS.width(), Math::max);
    }

    String code() {
        return glyphs.stream().map(TexGlyph::code).collect(Collectors.joining());
    }

    /** Its code for a caption or a note, in which TeX can break long words. */
    String paragraph() {
        StringBuilder out = new StringBuilder();
        double run = 0;
        for (TexGlyph glyph : glyphs) {
            if (run > LONGEST_RUN && !glyph.isSpace()) {
                out.append("\\penalty5000{}");
                run = 0;
            }
            out.append(glyph.code());
            run = glyph.isSpace() ? 0 : run + glyph.width();
        }
        return out.toString();
    }

    /** Without its middle, if it is wider than that. */
    TexText within(double width) {
        if (width() <= width) {
            return this;
        }
        List<TexGlyph> kept = new ArrayList<>(glyphs);
        for (double excess = width() + TexGlyph.ELLIPSIS.width() - width; excess > 0 && !kept.isEmpty(); ) {
            excess -= kept.remove(kept.size() / 2).width();
        }
        kept.add((kept.size() + 1) / 2, TexGlyph.ELLIPSIS);
        return new TexText(kept);
    }

    /** Lines of at most that width, broken after words where they fit. Beyond {@code most}, the last but one go. */
    List<TexText> lines(double width, int most) {
        List<TexText> lines = new ArrayList<>();
        int start = 0;
        while (start < glyphs.size()) {
            int end = endOfLine(start, width);
            lines.add(new TexText(glyphs.subList(start, glyphs.get(end - 1).isSpace() ? end - 1 : end)));
            start = end;
        }
        if (lines.size() > most) {
            lines.subList(most - 2, lines.size() - 1).clear();
            lines.add(most - 2, new TexText(List.of(TexGlyph.ELLIPSIS)));
        }
        return lines.isEmpty() ? List.of(this) : lines;
    }

    private int endOfLine(int start, double width) {
        int afterWord = start;
        double used = 0;
        for (int i = start; i < glyphs.size(); i++) {
            used += glyphs.get(i).width();
            if (used > width && i > start && !glyphs.get(i).isSpace()) {
                return afterWord > start ? afterWord : i;
            }
            afterWord = glyphs.get(i).endsWord() ? i + 1 : afterWord;
        }
        return glyphs.size();
    }
}
