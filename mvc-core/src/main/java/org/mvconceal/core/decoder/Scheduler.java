package org.mvconceal.core.decoder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;

/**
 * Runs picture tasks and delivers their pictures in display order. A task parses first and only then waits for its
 * references, so several threads parse ahead and decode independent pictures at once. Tasks start in decoding order and
 * wait only for earlier ones, which rules out deadlock.
 */
final class Scheduler {
    private record Running(long number, Frame frame, Future<OutputPicture> result) {}

    private final PictureDecoder decoder;
    private final @Nullable ExecutorService pool;
    private final int mostRunning;
    private final int frameLimit;
    private final Consumer<OutputPicture> sink;
    private final Deque<Running> running = new ArrayDeque<>();
    /** By frame: the pictures of all views. */
    private final Map<Integer, List<Future<OutputPicture>>> undelivered = new HashMap<>();

    /** By view id: the picture delivered last. */
    private final Map<Integer, OutputPicture> latest = new TreeMap<>();

    private long startedPictures;
    private int started;
    private int delivered;

    Scheduler(PictureDecoder decoder, int threads, int frameLimit, Consumer<OutputPicture> sink) {
        this.decoder = decoder;
        this.frameLimit = frameLimit;
        this.sink = sink;
        pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Scheduler::daemon);
        mostRunning = 2 * threads;
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "decoder");
        thread.setDaemon(true);
        return thread;
    }

    /** Whether all wanted frames have at least been started. */
    boolean isDone() {
        return started >= frameLimit;
    }

    /** How many of the first pictures in decoding order are known to be finished. */
    long finishedPictures() {
        for (Running other : running) {
            if (!other.result().isDone()) {
                return other.number();
            }
        }
        return startedPictures;
    }

    /** Starts the first {@code count} tasks, which make one access unit; the others are their look-ahead. */
    void start(List<PictureTask> tasks, int count) {
        if (isDone()) {
            return;
        }
        List<Future<OutputPicture>> results = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            results.add(start(tasks.get(i), tasks.subList(i + 1, tasks.size())));
        }
        int frame = tasks.get(0).unit.frame;
        if (frame < frameLimit) {
            undelivered.put(frame, results);
            started++;
        }
        deliver(isDone());
    }

    private Future<OutputPicture> start(PictureTask task, List<PictureTask> upcoming) {
        long number = startedPictures++;
        if (task.shared) {
            return CompletableFuture.completedFuture(task.output(Repair.NONE));
        }
        while (!running.isEmpty()
                && (running.size() >= mostRunning || running.element().result().isDone())) {
            get(running.remove().result());
        }
        List<Frame> earlier = new ArrayList<>();
        for (Running other : running) {
            earlier.add(other.frame());
        }
        FutureTask<OutputPicture> result = new FutureTask<>(() -> decoder.decode(task, earlier, upcoming));
        running.add(new Running(number, task.frame, result));
        if (pool == null) {
            result.run();
        } else {
            pool.execute(result);
        }
        return result;
    }

    void drain() {
        deliver(true);
    }

    void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }

    private void deliver(boolean wait) {
        while (true) {
            List<Future<OutputPicture>> results = undelivered.get(delivered);
            if (results == null || !wait && !allDone(results)) {
                return;
            }
            undelivered.remove(delivered);
            Map<Integer, OutputPicture> views = new LinkedHashMap<>();
            for (Future<OutputPicture> result : results) {
                OutputPicture picture = get(result);
                OutputPicture firstField = views.get(picture.view());
                views.put(picture.view(), firstField == null ? picture : firstField.withSecondField(picture));
            }
            for (OutputPicture picture : views.values()) {
                deliver(picture.finished());
            }
            // A view that starts late is missing from the instants that were decoded earlier and are shown later.
            for (OutputPicture last : List.copyOf(latest.values())) {
                if (last.frame() < delivered) {
                    deliver(last.heldAt(delivered));
                }
            }
            delivered++;
        }
    }

    private void deliver(OutputPicture picture) {
        if (latest.put(picture.view(), picture) == null && picture.frame() > 0) {
            // A view that starts late is grey until then, which keeps the views aligned.
            OutputPicture grey = OutputPicture.grey(picture.view(), 0, picture.format());
            for (int frame = 0; frame < picture.frame(); frame++) {
                sink.accept(grey.heldAt(frame));
            }
        }
        sink.accept(picture);
    }

    private static boolean allDone(List<Future<OutputPicture>> results) {
        for (Future<OutputPicture> result : results) {
            if (!result.isDone()) {
                return false;
            }
        }
        return true;
    }

    static <T> T get(Future<T> result) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("decoding was interrupted");
        }
    }
}
