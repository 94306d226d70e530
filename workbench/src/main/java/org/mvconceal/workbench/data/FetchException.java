package org.mvconceal.workbench.data;

/** A failed attempt to download a file. The message is a clause for the user. */
final class FetchException extends Exception {
    private static final long serialVersionUID = 1L;

    enum Kind {
        /** The answer would be the same next time, but other files may come. */
        REFUSED,
        /** Another attempt may succeed. */
        SPOILED,
        /** The server did not answer. If that lasts, no other file will come either. */
        UNREACHABLE
    }

    private final Kind kind;

    FetchException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }
}
