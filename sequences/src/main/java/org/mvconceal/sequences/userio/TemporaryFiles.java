package org.mvconceal.sequences.userio;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Files that must not outlive the process, even when Ctrl-C ends it. */
public final class TemporaryFiles {
    private static final Set<Path> LIVE = new HashSet<>();
    private static final Map<Path, Path> ORIGINS = new ConcurrentHashMap<>();
    private static boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::deleteAll, "delete temporary files"));
    }

    private TemporaryFiles() {}

    /** Copies a pipe to a file that can be read again. The file goes with {@link #delete}, or at exit. */
    public static Path spool(InputStream in) throws IOException {
        Path file = register(Files.createTempFile("mvconceal", ".part"));
        try (OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        } catch (IOException e) {
            delete(file);
            throw FileErrors.cannotWrite(file, e);
        }
        return file;
    }

    /** A copy that messages call by the name of its pipe. */
    public static Path spool(InputStream in, Path pipe) throws IOException {
        Path file = spool(in);
        ORIGINS.put(file, pipe);
        return file;
    }

    /** The pipe that a file is a copy of, and otherwise the file itself. */
    public static Path origin(Path file) {
        return ORIGINS.getOrDefault(file, file);
    }

    /** Creates an empty hidden file, with the permissions of any new file, in the directory of {@code target}. */
    static synchronized Path createBeside(Path target) throws IOException {
        while (true) {
            Path file = target.resolveSibling(".mvconceal-" + Long.toHexString(System.nanoTime()) + ".part");
            try {
                return register(Files.createFile(file));
            } catch (FileAlreadyExistsException taken) {
                Thread.onSpinWait();
            }
        }
    }

    /** Gives a temporary file its final name in one step. */
    static synchronized void keep(Path file, Path target) throws IOException {
        awaitHaltIfExiting();
        Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        LIVE.remove(file);
    }

    /** Deletes the file; if that fails, it is tried again at exit. */
    public static synchronized void delete(Path file) {
        if (file.toFile().delete()) {
            ORIGINS.remove(file);
            LIVE.remove(file);
        }
    }

    private static synchronized Path register(Path file) {
        LIVE.add(file);
        if (exiting) {
            delete(file);
        }
        awaitHaltIfExiting();
        return file;
    }

    /** Other threads run on during Ctrl-C. They stop here, and so neither leave files nor report missing ones. */
    private static void awaitHaltIfExiting() {
        while (exiting) {
            try {
                TemporaryFiles.class.wait();
            } catch (InterruptedException e) {
                throw new IllegalStateException("the process is ending", e);
            }
        }
    }

    private static synchronized void deleteAll() {
        exiting = true;
        List.copyOf(LIVE).forEach(TemporaryFiles::delete);
    }
}
