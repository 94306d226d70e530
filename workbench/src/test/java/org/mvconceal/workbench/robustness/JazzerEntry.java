package org.mvconceal.workbench.robustness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What {@code scripts/fuzz} runs. Jazzer finds the two {@code fuzzer} methods by their names. */
public final class JazzerEntry {
    private static Target target;
    private static Path scratchDirectory;

    private JazzerEntry() {}

    /** Writes each target's seeds into a directory of its name, below the one given. */
    public static void main(String[] arguments) throws IOException {
        for (Target each : Target.values()) {
            Path directory = Files.createDirectories(Path.of(arguments[0], each.toString()));
            List<byte[]> seeds = Seeds.of(each);
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(directory.resolve("seed-" + i), seeds.get(i));
            }
        }
    }

    /** Takes the target's name and a scratch directory. */
    public static void fuzzerInitialize(String[] arguments) {
        target = Target.named(arguments[0]);
        scratchDirectory = Path.of(arguments[1]);
    }

    public static void fuzzerTestOneInput(byte[] content) throws IOException {
        target.accepts(content, scratchDirectory);
    }
}
