package org.mvconceal.workbench.python;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.process.ScratchDirectory;

/** A bounded number of workers for a whole run. They start when they are first needed, and any may serve any call. */
public final class PythonPool implements AutoCloseable {
    private static final List<String> SOURCES =
            List.of("__init__", "_channel", "_script", "_worker", "damaged", "files", "pictures");

    private final Launcher launcher;
    private final int size;
    private final Deque<PythonWorker> idle = new ArrayDeque<>();
    private final Set<String> tracebacksShown = ConcurrentHashMap.newKeySet();
    /** Names finished pictures for the workers' caches. */
    private final Map<DecodedPicture, Long> serials = new WeakHashMap<>();

    private long nextSerial;
    private @Nullable ScratchDirectory library;
    private volatile @Nullable String version;
    private volatile @Nullable CompletableFuture<?> warming;
    private int busy;
    private boolean closed;

    public PythonPool(Launcher launcher, int size) {
        this.launcher = launcher;
        this.size = size;
    }

    Launcher launcher() {
        return launcher;
    }

    /** The versions of Python and NumPy. Without them, this says what to install. */
    String version() {
        awaitWarmUp();
        if (version == null) {
            release(acquire(null));
        }
        return Objects.requireNonNull(version);
    }

    /** Starts the first worker beside the caller. If that fails, the next attempt reports why. */
    synchronized void warmUp() {
        if (warming == null) {
            warming = CompletableFuture.runAsync(
                            () -> release(acquire(null)), work -> new Thread(work, "python start").start())
                    .exceptionally(failure -> null);
        }
    }

    private void awaitWarmUp() {
        CompletableFuture<?> starting = warming;
        if (starting != null) {
            starting.join();
        }
    }

    synchronized long serial(DecodedPicture finished) {
        return serials.computeIfAbsent(finished, picture -> nextSerial++);
    }

    /** Waits for a worker: the preferred one if that is idle, since it has the caller's pictures. */
    PythonWorker acquire(@Nullable PythonWorker preferred) {
        synchronized (this) {
            while (busy == size && !closed) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InputException("interrupted while waiting for Python", e);
                }
            }
            if (closed) {
                throw new IllegalStateException("the run has ended");
            }
            busy++;
            if (preferred != null && idle.remove(preferred)) {
                return preferred;
            }
            if (!idle.isEmpty()) {
                return idle.pop();
            }
        }
        try {
            return start();
        } catch (RuntimeException e) {
            vacate();
            throw e;
        }
    }

    private PythonWorker start() {
        Path python = launcher.find("MVCONCEAL_PYTHON", "python3", PythonWorker.ADVICE);
        try {
            PythonWorker worker = new PythonWorker(launcher, python, library(), this::show);
            version = worker.awaitStart(python);
            return worker;
        } catch (IOException e) {
            throw new InputException("cannot start " + python + ": " + e.getMessage(), e);
        }
    }

    /** The package as this build has it, whatever version of it is installed. */
    private synchronized Path library() throws IOException {
        if (library == null) {
            library = ScratchDirectory.create();
            Files.createDirectory(library.resolve("mvconceal"));
            for (String module : SOURCES) {
                String name = "mvconceal/" + module + ".py";
                try (InputStream source = PythonPool.class.getResourceAsStream(name)) {
                    Files.copy(Objects.requireNonNull(source, name), library.resolve(name));
                }
            }
        }
        return library.path();
    }

    /** Many trials fail in one place, and its traceback is shown once. */
    private void show(String traceback) {
        if (!traceback.isEmpty() && tracebacksShown.add(traceback)) {
            launcher.console().accept(traceback.stripTrailing());
        }
    }

    void release(PythonWorker worker) {
        synchronized (this) {
            if (worker.isUsable() && !closed) {
                idle.push(worker);
                vacate();
                return;
            }
        }
        worker.close();
        vacate();
    }

    private synchronized void vacate() {
        busy--;
        notifyAll();
    }

    @Override
    public void close() {
        awaitWarmUp();
        synchronized (this) {
            closed = true;
            notifyAll();
            idle.forEach(PythonWorker::close);
            idle.clear();
            if (library != null) {
                library.close();
            }
        }
    }
}
