package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads that a concealer or a restorer may spread its work over, besides its own. They start on first use. */
final class Helpers implements AutoCloseable {
    private final int threads;
    private final @Nullable ExecutorService pool;

    /** For a decode with so many threads in all. */
    Helpers(int threads) {
        this.threads = threads;
        pool = threads == 1 ? null : Executors.newFixedThreadPool(threads - 1, Scheduler::daemon);
    }

    /** Runs a task for each number below a count, and adds the helpers' time to a stopwatch. */
    void inParallel(int count, IntConsumer task, Stopwatch watch) {
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                task.accept(i);
            }
        };
        List<FutureTask<?>> shares = new ArrayList<>();
        for (int i = 1; pool != null && i < Math.min(count, threads); i++) {
            FutureTask<?> share = new FutureTask<>(() -> watch.addHelping(work), null);
            shares.add(share);
            pool.execute(share);
        }
        try {
            work.run();
        } finally {
            next.set(count);
            for (FutureTask<?> share : shares) {
                // This ends a share that no helper has begun, so calls may nest.
                share.run();
                Scheduler.get(share);
            }
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
