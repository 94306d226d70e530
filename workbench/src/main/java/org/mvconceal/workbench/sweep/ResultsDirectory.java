package org.mvconceal.workbench.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TextFile;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.results.TrialFile;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.study.Fingerprints;
import org.mvconceal.workbench.study.TrialStore;

/** A sweep's directory. Files in it appear whole or not at all, so any number of processes may share it. */
public final class ResultsDirectory implements TrialStore {
    private static final String FIRST_FORMAT = "mvconceal results 1";
    private static final String FORMAT = "mvconceal results 2";

    private final Path root;

    /** The content of a directory of the first format, until it is migrated. */
    private @Nullable FirstFormat old;

    /** Refuses a directory of a later format. Writes nothing. */
    public ResultsDirectory(Path root) throws IOException {
        this.root = root;
        String format = format(root);
        if (format.equals(FIRST_FORMAT)) {
            old = new FirstFormat(root);
        } else if (!format.equals(FORMAT)) {
            throw new InputException(root + " holds results in the format " + Spelling.quote(format)
                    + ", and this release knows '" + FORMAT + "'; use a newer release or another directory");
        }
    }

    private static String format(Path root) {
        Path file = root.resolve("FORMAT");
        return Files.isRegularFile(file) ? TextFile.read(file).strip() : FORMAT;
    }

    /** Migrates a sweep of the first format, if one is there, before its results.csv is replaced by something else. */
    public static void rescue(Path root, Consumer<String> warnings) throws IOException {
        if (format(root).equals(FIRST_FORMAT)) {
            new ResultsDirectory(root).create(warnings);
        }
    }

    /** Refuses a directory whose trials only the release that stored them can name. */
    public void requireNames() {
        if (old != null && old.trials().isEmpty() && old.unnamed() > 0) {
            throw new InputException(root + " holds " + Numbers.count(old.unnamed(), "trial") + " of release 1.0.0, but"
                    + " no results.csv and frames.csv that name them; merge them with that release first");
        }
    }

    /** Makes the directory, or migrates it, and marks its format last, so that a migration can be taken up again. */
    public void create(Consumer<String> warnings) throws IOException {
        OutputFile.createDirectory(root.resolve("trials"));
        if (old != null) {
            for (StoredTrial trial : old.trials().values()) {
                TrialFile.copy(trial, file(key(trial.description().name())));
            }
            if (old.unnamed() > 0) {
                warnings.accept(root + " holds " + Numbers.count(old.unnamed(), "trial") + " of release 1.0.0 that"
                        + " results.csv and frames.csv do not name; they stay in trials/, unused");
            }
            old = null;
        }
        OutputFile.write(root.resolve("FORMAT"), FORMAT + "\n");
    }

    Path streams() {
        return root.resolve("streams");
    }

    @Override
    public Path file(String key) {
        return root.resolve("trials").resolve("trial-" + key + ".csv");
    }

    private static String key(TrialName name) {
        return "named-" + Fingerprints.key(name.sequence(), name.encoding(), name.loss(), name.method(), name.seed());
    }

    @Override
    public Optional<StoredTrial> findByName(TrialName name) throws IOException {
        return old == null ? find(key(name)) : Optional.ofNullable(old.trials().get(name));
    }

    @Override
    public void retire(TrialName name) throws IOException {
        Files.deleteIfExists(file(key(name)));
    }

    private Path failureFile(String key) {
        return root.resolve("trials").resolve("trial-" + key + ".failed");
    }

    @Override
    public void recordFailure(String key, Failure failure) {
        OutputFile.write(failureFile(key), failure.build() + "\n" + failure.reason() + "\n");
    }

    @Override
    public void clearFailure(String key) throws IOException {
        Files.deleteIfExists(failureFile(key));
    }

    @Override
    public Optional<Failure> failure(String key) {
        if (!Files.exists(failureFile(key))) {
            return Optional.empty();
        }
        String[] lines = TextFile.read(failureFile(key)).strip().split("\\R", 2);
        return Optional.of(new Failure(lines[0], lines[lines.length - 1]));
    }

    @Override
    public void close() {}
}
