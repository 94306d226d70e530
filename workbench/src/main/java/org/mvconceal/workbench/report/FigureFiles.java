package org.mvconceal.workbench.report;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.mvconceal.workbench.tables.TexFloats;

/** Writes plots as SVG and PDF files, and a LaTeX figure for each, and hands them on for the page. */
final class FigureFiles {
    static final String LATEX = "plots/figures.tex";
    static final String LATEX_HEAD = "% The plots of mvconceal. Needs \\usepackage{graphicx}.\n";

    private static final int LONGEST_NAME = 80;

    /** A plot on the page: its file, a description, and its content as a data URL. */
    record Figure(String file, String description, String url) {}

    private final OutputDirectory directory;
    private final Optional<PlotFont> font = hasFonts() ? Optional.of(new PlotFont()) : Optional.empty();
    private final Set<String> names = new HashSet<>();
    private final List<String> floats = new ArrayList<>();
    private long characters;

    FigureFiles(OutputDirectory directory) {
        this.directory = directory;
    }

    /** Java lays out no text, even in a font of ours, unless the machine has fonts; a compute node may lack them. */
    private static boolean hasFonts() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 1)
                            .getStringBounds("x", new FontRenderContext(null, false, true))
                            .getWidth()
                    > 0;
        } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
            return false;
        }
    }

    /** Empty if no plot can be drawn. */
    Optional<PlotFont> font() {
        return font;
    }

    /** The size of all figures so far. */
    long characters() {
        return characters;
    }

    Figure write(String kind, String subject, Chart chart) {
        String name = freeName(kind, subject);
        Figure figure = writeSvg(name, chart.title(), chart.svg());
        directory.write("plots/" + name + ".pdf", chart.pdf(font.orElseThrow()));
        floats.add(TexFloats.figure("plots/" + name + ".pdf", chart.caption(), name));
        return figure;
    }

    /** Writes a drawing that comes as SVG alone. */
    Figure write(String kind, String subject, String svg) {
        return writeSvg(freeName(kind, subject), subject, svg);
    }

    /** Writes the figures of the plots so far, unless the user has a file of that name. */
    void writeLatex() {
        if (!floats.isEmpty() && directory.isWritable(LATEX)) {
            directory.write(LATEX, LATEX_HEAD + TexFloats.joined(floats));
        }
    }

    private String freeName(String kind, String subject) {
        String words = (kind + "-" + subject)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("-$", "");
        String stem = words.substring(0, Math.min(words.length(), LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !names.add(name) || !isWritable(name); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    private boolean isWritable(String name) {
        return directory.isWritable("plots/" + name + ".svg") && directory.isWritable("plots/" + name + ".pdf");
    }

    private Figure writeSvg(String name, String description, String svg) {
        directory.write("plots/" + name + ".svg", svg);
        String url =
                "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
        characters += url.length();
        return new Figure(name + ".svg", description, url);
    }
}
