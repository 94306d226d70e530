package org.mvconceal.workbench.sweep;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.sequences.video.PictureSize;

/** A sequence's {@code scale}: the size that its pictures are given before they are encoded. */
sealed interface Scale {
    Scale NONE = new Factor(1);

    /** The even size that pictures of this size get. */
    PictureSize of(PictureSize source);

    /** What stands for it in the key of stored results. */
    String key();

    /** Reads a size such as {@code 640x360} or {@code cif}, or a factor such as {@code 0.5} or {@code 1/3}. */
    static Scale parse(String text) {
        Matcher fraction =
                Pattern.compile("([-+]?[0-9.,]+)(?:\\s*/\\s*([0-9]+))?").matcher(text.strip());
        if (fraction.matches()) {
            double factor = number(fraction.group(1)) / (fraction.group(2) == null ? 1 : number(fraction.group(2)));
            if (!(factor > 0 && factor <= 1)) {
                throw new InputException("scale must be a factor above 0 and at most 1, such as 0.5, or a size such"
                        + " as 640x360, not " + Spelling.quote(text));
            }
            return new Factor(factor);
        }
        PictureSize size = PictureSize.parse(text);
        if (size.width() % 2 != 0 || size.height() % 2 != 0) {
            throw new InputException("scale must have an even width and height, not " + size);
        }
        return new Exact(size);
    }

    private static double number(String text) {
        return Values.decimal("scale", text, -Double.MAX_VALUE, Double.MAX_VALUE, InputException::new);
    }

    /** Both sides times a factor, each to the nearest even number. */
    record Factor(double factor) implements Scale {
        @Override
        public PictureSize of(PictureSize source) {
            return new PictureSize(side(source.width()), side(source.height()));
        }

        private int side(int samples) {
            return 2 * (int) Math.max(1, Math.round(samples * factor / 2));
        }

        @Override
        public String key() {
            return Double.toHexString(factor);
        }
    }

    /** One size, whatever the source's shape. */
    record Exact(PictureSize size) implements Scale {
        @Override
        public PictureSize of(PictureSize source) {
            return size;
        }

        @Override
        public String key() {
            return size.toString();
        }
    }
}
