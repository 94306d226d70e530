package org.mvconceal.workbench.results;

import java.util.Locale;

/**
 * The stream that a trial decodes.
 *
 * @param encoding the name of the encoder settings that made it; empty for a stream that was given
 * @param frames how many frames are scored
 */
public record StreamDescription(
        String sequence,
        String encoding,
        ScoredAgainst reference,
        int frames,
        double kilobitsPerSecond,
        Aligned aligned) {
    /** How the stream's pictures are paired with those that they are scored against. */
    public enum Aligned {
        POSITION,
        CONTENT,
        /** By content, though other alignments fit almost as well. */
        GUESS;

        public String column() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the pictures are scored against. */
    public enum ScoredAgainst {
        ORIGINAL("original", "the original"),
        ERROR_FREE("error-free", "the error-free decode"),
        NONE("none", "nothing");

        private final String column;
        private final String phrase;

        ScoredAgainst(String column, String phrase) {
            this.column = column;
            this.phrase = phrase;
        }

        public String column() {
            return column;
        }

        public String phrase() {
            return phrase;
        }
    }

    public String label() {
        return DisplayNames.NONE.of(this);
    }
}
