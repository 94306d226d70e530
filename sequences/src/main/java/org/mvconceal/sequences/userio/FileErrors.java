package org.mvconceal.sequences.userio;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.mvconceal.sequences.InputException;

/** Turns the operating system's failures into one line for the user. */
public final class FileErrors {
    private FileErrors() {}

    public static InputException cannotRead(Path file, IOException cause) {
        return new InputException(InputFile.name(file) + ": cannot read: " + reason(cause), cause);
    }

    public static InputException cannotWrite(Path file, IOException cause) {
        String name = InputFile.isStandardStream(file) ? "standard output" : file.toString();
        return new InputException(name + ": cannot write: " + reason(cause), cause);
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a directory";
        }
        String text = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (text == null || text.isEmpty()) {
            return e.getClass().getSimpleName();
        }
        return text.contains("No space left")
                ? "the disk is full"
                : text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
    }
}
