package org.mvconceal.sequences;

/** Bad input. The message is one line for the user: what is wrong, where, and what to do. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
