package org.mvconceal.workbench.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.mvconceal.sequences.internal.io.TemporaryFiles;

/** Where trials leave their scores, or the reason for their failure, each under its key. */
public interface TrialStore extends AutoCloseable {
    /** The trial's file; it is absent or empty until the trial is done. */
    Path file(String key) throws IOException;

    void recordFailure(String key, String reason);

    Optional<String> failure(String key);

    default boolean isDone(String key) throws IOException {
        return file(key).toFile().length() > 0;
    }

    @Override
    void close();

    /** A store that does not outlive the process. */
    final class Temporary implements TrialStore {
        private final Map<String, Path> files = new HashMap<>();
        private final Map<String, String> failures = new ConcurrentHashMap<>();

        @Override
        public synchronized Path file(String key) throws IOException {
            Path file = files.get(key);
            if (file == null) {
                file = TemporaryFiles.spool(InputStream.nullInputStream());
                files.put(key, file);
            }
            return file;
        }

        @Override
        public void recordFailure(String key, String reason) {
            failures.put(key, reason);
        }

        @Override
        public Optional<String> failure(String key) {
            return Optional.ofNullable(failures.get(key));
        }

        @Override
        public synchronized void close() {
            files.values().forEach(TemporaryFiles::delete);
        }
    }
}
