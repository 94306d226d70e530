package org.mvconceal.workbench.cli;

/** The command line is wrong. The message is one line for the user; the exit status is 2. */
public class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
