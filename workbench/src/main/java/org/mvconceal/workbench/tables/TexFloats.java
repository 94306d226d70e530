package org.mvconceal.workbench.tables;

import java.util.List;
import java.util.stream.Collectors;

/** What LaTeX's tables and figures share: captions, labels, and the way that many follow each other. */
public final class TexFloats {
    /** In points of a table's type. */
    private static final double LONGEST_CAPTION = 1000;
    /** LaTeX holds back only so many floats. */
    private static final int BETWEEN_FLUSHES = 12;

    private TexFloats() {}

    /** A float that shows a file at the width of a column. */
    public static String figure(String file, String caption, String name) {
        return "\\begin{figure}\n  \\centering\n"
                + "  \\includegraphics[width=\\columnwidth,height=0.7\\textheight,keepaspectratio]{" + file + "}\n"
                + "  \\caption{" + caption(caption).paragraph() + "}" + label("fig", name) + "\n\\end{figure}\n";
    }

    public static String joined(List<String> floats) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < floats.size(); i++) {
            out.append(i > 0 && i % BETWEEN_FLUSHES == 0 ? "\\clearpage\n" : "").append(floats.get(i));
        }
        return out.toString();
    }

    static TexText caption(String text) {
        return TexText.of(text).within(LONGEST_CAPTION);
    }

    /** Letters beyond ASCII are given by their numbers. */
    static String label(String kind, String name) {
        return name.codePoints()
                .mapToObj(c -> c < 0x7F ? Character.toString(c) : Integer.toHexString(c))
                .collect(Collectors.joining("", "\\label{" + kind + ":", "}"));
    }
}
