package org.mvconceal.workbench.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.mvconceal.sequences.userio.TemporaryFiles;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.results.TrialFile;
import org.mvconceal.workbench.results.TrialName;

/** Where trials leave their scores, or the reason for their failure, each under its key. */
public interface TrialStore extends AutoCloseable {
    /** Why a trial's last attempt failed, and the label of the build that made it. */
    record Failure(String build, String reason) {}

    /** The trial's file; it is absent or empty until the trial is done. */
    Path file(String key) throws IOException;

    /** The trial as it was last done, by whatever build. */
    default Optional<StoredTrial> find(String key) throws IOException {
        Path file = file(key);
        return file.toFile().length() > 0
                ? Optional.of(new StoredTrial(TrialFile.describe(file), file))
                : Optional.empty();
    }

    /** A trial from a release whose keys cannot be computed again, and which is known by its name alone. */
    Optional<StoredTrial> findByName(TrialName name) throws IOException;

    /** Drops such a trial, once its replacement is stored. */
    void retire(TrialName name) throws IOException;

    void recordFailure(String key, Failure failure);

    void clearFailure(String key) throws IOException;

    Optional<Failure> failure(String key);

    @Override
    void close();

    /** A store that does not outlive the process. */
    final class Temporary implements TrialStore {
        private final Map<String, Path> files = new HashMap<>();
        private final Map<String, Failure> failures = new HashMap<>();

        @Override
        public Path file(String key) throws IOException {
            Path file = files.get(key);
            if (file == null) {
                file = TemporaryFiles.spool(InputStream.nullInputStream());
                files.put(key, file);
            }
            return file;
        }

        @Override
        public Optional<StoredTrial> findByName(TrialName name) {
            return Optional.empty();
        }

        @Override
        public void retire(TrialName name) {
            // It holds no trial by name.
        }

        @Override
        public void recordFailure(String key, Failure failure) {
            failures.put(key, failure);
        }

        @Override
        public void clearFailure(String key) {
            failures.remove(key);
        }

        @Override
        public Optional<Failure> failure(String key) {
            return Optional.ofNullable(failures.get(key));
        }

        @Override
        public void close() {
            files.values().forEach(TemporaryFiles::delete);
        }
    }
}
