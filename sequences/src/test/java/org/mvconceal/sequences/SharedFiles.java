package org.mvconceal.sequences;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mvconceal.sequences.userio.TomlFile;

/** Third-party test material, which lies in a folder "shared" beside the checkout. */
public final class SharedFiles {
    private static final Path ROOT = Path.of("../../shared").toAbsolutePath().normalize();
    private static final Path PUBLIC_FILES =
            Path.of("../workbench/src/main/resources/org/mvconceal/workbench/data/public-files.toml");

    private SharedFiles() {}

    /** The named file or folder. Where it is absent the calling test is skipped, or fails in CI. */
    public static Path get(String name) {
        Path path = ROOT.resolve(name);
        if (!Files.exists(path)) {
            missing(path + " is absent; " + (isPublic(name) ? "'mvconceal data' downloads it" : "it is not public"));
        }
        return path;
    }

    /** Whether a missing file can be done without: not in CI, which has them all. */
    public static boolean lacks(String name) {
        return System.getenv("CI") == null && !Files.exists(ROOT.resolve(name));
    }

    /** The files in a folder that anyone can download, whether or not they are here. */
    public static List<String> publicFiles(String folder) {
        List<String> names = new ArrayList<>();
        for (TomlFile source : TomlFile.read(PUBLIC_FILES).tables("source")) {
            source.tables("files").forEach(file -> names.add(source.text("folder") + "/" + file.text("name")));
        }
        return names.stream().filter(name -> name.startsWith(folder)).toList();
    }

    private static boolean isPublic(String name) {
        return !publicFiles(name).isEmpty();
    }

    /** Skips the calling test with a visible reason; in CI, fails it. */
    public static void missing(String reason) {
        if (System.getenv("CI") != null) {
            fail(reason);
        }
        System.err.println("Skipping " + callingTest() + ": " + reason);
        abort(reason);
    }

    private static String callingTest() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().matches("org\\.mvconceal\\..*Test"))
                        .reduce((inner, outer) -> outer)
                        .map(frame -> frame.getClassName().replaceFirst(".*\\.", "") + "."
                                + frame.getMethodName().replaceAll("^lambda\\$|\\$\\d+$", ""))
                        .orElse("a test"));
    }
}
