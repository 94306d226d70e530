package org.mvconceal.core.internal.syntax;

/** Syntax that cannot be right: the unit is damaged. Decoding goes on without it. */
public final class BitstreamException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BitstreamException(String message) {
        super(message, null, false, false);
    }

    /** Returns the value if it lies in the range, ends included. */
    public static int check(String field, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BitstreamException(field + " is " + value + ", outside " + min + ".." + max);
        }
        return value;
    }
}
