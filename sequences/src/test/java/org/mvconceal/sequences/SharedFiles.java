package org.mvconceal.sequences;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party test material, which lies in a folder "shared" beside the checkout. */
public final class SharedFiles {
    private static final Path ROOT = Path.of("../../shared").toAbsolutePath().normalize();

    private SharedFiles() {}

    /** The named file or folder. Where it is absent the calling test is skipped, or fails in CI. */
    public static Path get(String name) {
        Path path = ROOT.resolve(name);
        if (!Files.exists(path)) {
            missing(path + " is absent");
        }
        return path;
    }

    /** Skips the calling test with a visible reason; in CI, fails it. */
    public static void missing(String reason) {
        if (System.getenv("CI") != null) {
            fail(reason);
        }
        System.err.println("Skipping a test: " + reason);
        abort(reason);
    }
}
