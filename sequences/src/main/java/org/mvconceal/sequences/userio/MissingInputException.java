package org.mvconceal.sequences.userio;

import java.nio.file.Path;
import org.mvconceal.sequences.InputException;

/** An input that is not there. A caller that knows where such files come from can add that to the message. */
public final class MissingInputException extends InputException {
    private static final long serialVersionUID = 1L;

    private final String name;

    public MissingInputException(Path name, String problem) {
        super(name + ": " + problem);
        this.name = name.toString();
    }

    /** The file, or the pattern that matches none. */
    public Path name() {
        return Path.of(name);
    }
}
