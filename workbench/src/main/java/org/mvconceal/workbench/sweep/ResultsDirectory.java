package org.mvconceal.workbench.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.io.OutputFile;
import org.mvconceal.sequences.internal.text.Spelling;
import org.mvconceal.sequences.internal.text.TextFile;
import org.mvconceal.workbench.study.TrialStore;

/** A sweep's directory. Files in it appear whole or not at all, so any number of processes may share it. */
public final class ResultsDirectory implements TrialStore {
    private static final int VERSION = 1;
    private static final String FORMAT = "mvconceal results ";

    private final Path root;

    /** Refuses a directory of a later format. Writes nothing. */
    public ResultsDirectory(Path root) {
        this.root = root;
        Path format = root.resolve("FORMAT");
        String text = Files.exists(format) ? TextFile.read(format).strip() : FORMAT + VERSION;
        if (!text.equals(FORMAT + VERSION)) {
            throw new InputException(root + " holds results in the format " + Spelling.quote(text)
                    + ", and this release knows '" + FORMAT + VERSION + "'; use a newer release or another directory");
        }
    }

    /** Makes the directory and marks its format. */
    public void create() {
        OutputFile.createDirectory(root.resolve("trials"));
        OutputFile.write(root.resolve("FORMAT"), FORMAT + VERSION + "\n");
    }

    Path streams() {
        return root.resolve("streams");
    }

    @Override
    public Path file(String key) {
        return root.resolve("trials").resolve(key + ".csv");
    }

    private Path failureFile(String key) {
        return root.resolve("trials").resolve(key + ".failed");
    }

    @Override
    public void recordFailure(String key, String reason) {
        OutputFile.write(failureFile(key), reason + "\n");
    }

    @Override
    public Optional<String> failure(String key) {
        return Files.exists(failureFile(key))
                ? Optional.of(TextFile.read(failureFile(key)).strip())
                : Optional.empty();
    }

    @Override
    public void close() {}
}
