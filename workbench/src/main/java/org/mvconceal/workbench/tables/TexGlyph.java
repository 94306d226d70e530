package org.mvconceal.workbench.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A character as pdflatex can set it with no package.
 *
 * @param width in points, in Computer Modern of 8 points, rounded up to a quarter
 * @param endsWord whether a line may end after it
 */
record TexGlyph(String code, double width, boolean endsWord) {
    static final TexGlyph ELLIPSIS = new TexGlyph("\\dots{}", 11.5, true);

    private static final TexGlyph SPACE = new TexGlyph(" ", 3, true);
    private static final double DIGIT = 4.25;
    private static final double SIGN = 6.75;
    private static final double WIDEST = 8.75;
    private static final double BOLDER = 1.16;

    private static final Map<String, Double> WIDTHS = Map.of(
            "!',.:;[]`il|fj", 2.75,
            "-I_()rst", 3.5,
            "cez$?0123456789", DIGIT,
            "\"*/J\\^agkoqvxy{}~", 4.5,
            "Sbdhnpu", 4.75,
            "ZLF", 5.75,
            "EPBCTw", 6.25,
            "ADHNRUVXY&+<=>@GKOQ", SIGN,
            "#%m", 7.25);

    /** Characters, and their commands in the same order. */
    private static final String SYMBOLS = "\\^~<>|\"`–—‘’“”†ßøØłŁæÆœŒı";

    private static final List<String> SYMBOL_COMMANDS = words(
            "textbackslash textasciicircum textasciitilde textless textgreater textbar textquotedblright textquoteleft",
            "textendash textemdash textquoteleft textquoteright textquotedblleft textquotedblright dag",
            "ss o O l L ae AE oe OE i");

    private static final String MATHS = "±×·≤≥≈→∞αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    private static final List<String> MATH_COMMANDS = words(
            "pm times cdot leq geq approx rightarrow infty alpha beta gamma delta varepsilon zeta eta theta iota kappa",
            "lambda mu nu xi pi rho varsigma sigma tau upsilon varphi chi psi omega",
            "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega");

    private static final String GREEK_LIKE_LATIN = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
    private static final String LATIN_LIKE_GREEK = "ABEZHIKMNOPTXo";

    private static final String CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ";
    private static final List<String> ROMANISED =
            words("a b v g d e yo zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya i yi ye g");

    /** Combining marks, and the letters of their commands. */
    private static final String MARKS =
            "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0323\u0327";

    private static final String ACCENTS = "`'^~=u.\"rHvdc";

    private static List<String> words(String... lines) {
        return List.of(String.join(" ", lines).split(" "));
    }

    static List<TexGlyph> of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replaceAll("[\\s\\p{Cc}\\p{Z}]+", " ")
                .replaceAll("\\p{Cf}", "")
                .strip();
        List<TexGlyph> glyphs = new ArrayList<>();
        int[] characters = plain.codePoints().toArray();
        for (int i = 0; i < characters.length; i++) {
            TexGlyph glyph = of(characters[i]);
            boolean last = i + 1 == characters.length;
            // Two of these would join into a dash or a double quote.
            boolean joins = !last && characters[i] == characters[i + 1] && "-'".indexOf(characters[i]) >= 0;
            // The space after a mark takes the break, and a short tail such as the Y of PSNR-Y gets none.
            int space = i + 1;
            while (space < characters.length && characters[space] != ' ') {
                space++;
            }
            boolean tail = space - i <= 3;
            glyphs.add(new TexGlyph(
                    joins ? glyph.code + "\\kern0pt{}" : glyph.code,
                    glyph.width,
                    glyph.isSpace() || glyph.endsWord && !tail));
        }
        return glyphs;
    }

    private static TexGlyph of(int c) {
        String text = Character.toString(c);
        if (c == ' ') {
            return SPACE;
        }
        if (SYMBOLS.indexOf(c) >= 0) {
            return new TexGlyph("\\" + SYMBOL_COMMANDS.get(SYMBOLS.indexOf(c)) + "{}", widthOf(c), false);
        }
        if (c < 0x7F) {
            // After a row's closing backslashes, a bracket or a star would be read as its options.
            String code = c == '[' || c == '*' ? "{" + text + "}" : "&%$#_{}".indexOf(c) >= 0 ? "\\" + text : text;
            return new TexGlyph(code, widthOf(c), ":+=,-_".indexOf(c) >= 0);
        }
        if (MATHS.indexOf(c) >= 0 || c == '−' || c == '°') {
            String code = c == '−' ? "-" : c == '°' ? "^\\circ" : "\\" + MATH_COMMANDS.get(MATHS.indexOf(c));
            return new TexGlyph("$" + code + "$", WIDEST, false);
        }
        return GREEK_LIKE_LATIN.indexOf(c) >= 0 ? of(LATIN_LIKE_GREEK.charAt(GREEK_LIKE_LATIN.indexOf(c))) : foreign(c);
    }

    private static TexGlyph foreign(int c) {
        int cyrillic = CYRILLIC.indexOf(Character.toLowerCase(c));
        if (cyrillic >= 0) {
            String latin = ROMANISED.get(cyrillic);
            return joined(of(
                    Character.isUpperCase(c)
                            ? latin.substring(0, 1).toUpperCase(Locale.ROOT) + latin.substring(1)
                            : latin));
        }
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        if (parts.matches("[\\p{IsLatin}\\p{IsGreek}]\\p{M}+")) {
            TexGlyph letter = of(parts.charAt(0));
            int accent = parts.charAt(0) < 0x7F ? MARKS.indexOf(parts.charAt(1)) : -1;
            return accent < 0
                    ? letter
                    : new TexGlyph("\\" + ACCENTS.charAt(accent) + "{" + letter.code + "}", letter.width + 1, false);
        }
        // XeTeX and LuaTeX take the character itself.
        TexGlyph number = joined(of(String.format(Locale.ROOT, "[U+%04X]", c)));
        return new TexGlyph(
                "\\ifdefined\\Umathchar " + Character.toString(c) + "\\else " + number.code + "\\fi{}",
                number.width,
                true);
    }

    private static double widthOf(int c) {
        return WIDTHS.entrySet().stream()
                .filter(entry -> entry.getKey().indexOf(c) >= 0)
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse("–†".indexOf(c) >= 0 ? DIGIT : WIDEST);
    }

    /** A number with its sign and interval. */
    static List<TexGlyph> ofFigure(String text) {
        if (text.equals("-")) {
            return of("–");
        }
        return text.replace(" ± ", "±")
                .chars()
                .mapToObj(c -> switch (c) {
                    case '-', '+' -> new TexGlyph("$" + (char) c + "$", SIGN, false);
                    case '±' -> new TexGlyph("\\,$\\pm$\\,", SIGN + 3, false);
                    default -> of(c);
                })
                .toList();
    }

    static TexGlyph bold(List<TexGlyph> glyphs) {
        TexGlyph plain = joined(glyphs);
        return new TexGlyph("\\textbf{" + plain.code + "}", Math.ceil(4 * BOLDER * plain.width) / 4, false);
    }

    private static TexGlyph joined(List<TexGlyph> glyphs) {
        return new TexGlyph(
                glyphs.stream().map(TexGlyph::code).collect(Collectors.joining()),
                glyphs.stream().mapToDouble(TexGlyph::width).sum(),
                false);
    }

    boolean isSpace() {
        return code.equals(SPACE.code);
    }
}
