package org.mvconceal.masks;

/** A loss or its file cannot be used. The message is one line for the user. */
public class LossException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public LossException(String message) {
        super(message);
    }

    public LossException(String message, Throwable cause) {
        super(message, cause);
    }
}
