package org.mvconceal.workbench.report;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Liberation Sans, which comes with PDFBox and has Arial's widths. With it, a plot is the same on every machine. */
final class PlotFont {
    private static final String RESOURCE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final Font font;
    private final TrueTypeFont tables;

    PlotFont() {
        try (InputStream in = PDDocument.class.getResourceAsStream(RESOURCE)) {
            byte[] bytes = Objects.requireNonNull(in, RESOURCE).readAllBytes();
            font = Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(bytes));
            tables = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
            // Java lays out the text without ligatures.
            tables.setEnableGsub(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (FontFormatException e) {
            throw new IllegalStateException("cannot read " + RESOURCE, e);
        }
    }

    /** This font, or the machine's if the text is in a script that this one lacks. */
    Font forText(String text) {
        return font.canDisplayUpTo(text) < 0 ? font : new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    }

    /** Whether text in that font can be set in this one. */
    boolean sets(String text, Font asked) {
        return asked.getName().equals(font.getName()) && font.canDisplayUpTo(text) < 0;
    }

    /** The document gets the glyphs that it uses. */
    PDFont embedIn(PDDocument document) throws IOException {
        return PDType0Font.load(document, tables, true);
    }
}
