package org.mvconceal.workbench.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A directory that is deleted with its content when it is closed, or else when this process ends. */
public final class ScratchDirectory implements AutoCloseable {
    private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(ScratchDirectory::deleteAll, "delete scratch directories"));
    }

    private final Path root;

    private ScratchDirectory(Path root) {
        this.root = root;
        LIVE.add(root);
    }

    /** One among the system's temporary files. */
    public static ScratchDirectory create() throws IOException {
        return new ScratchDirectory(Files.createTempDirectory("mvconceal").toAbsolutePath());
    }

    /** A hidden one, from which files can be moved into {@code parent} in one step. */
    public static ScratchDirectory in(Path parent) throws IOException {
        return new ScratchDirectory(Files.createTempDirectory(parent, ".mvconceal-"));
    }

    public Path path() {
        return root;
    }

    public Path resolve(String name) {
        return root.resolve(name);
    }

    @Override
    public void close() {
        if (delete(root)) {
            LIVE.remove(root);
        }
    }

    static void deleteAll() {
        LIVE.forEach(ScratchDirectory::delete);
    }

    private static boolean delete(Path path) {
        File[] entries = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        for (File entry : entries == null ? new File[0] : entries) {
            delete(entry.toPath());
        }
        return path.toFile().delete();
    }
}
