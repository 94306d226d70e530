package org.mvconceal.workbench.cli;

import java.io.IOException;

/** One verb of the command line. */
public interface Command {
    /** The command's operands, options and help. */
    Usage usage();

    /** Does the work. Bad usage throws a {@link UsageException}, bad input or failure an {@code InputException}. */
    void run(Arguments arguments, Terminal terminal) throws IOException;
}
