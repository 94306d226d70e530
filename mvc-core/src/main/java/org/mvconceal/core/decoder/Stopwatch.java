package org.mvconceal.core.decoder;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.AtomicLong;

/** Measures one call of a method: the CPU time of the thread that starts it and of its helpers, or else wall time. */
final class Stopwatch {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final boolean wall;
    private final long start;
    private final AtomicLong helped = new AtomicLong();

    Stopwatch(boolean wall) {
        this.wall = wall || !THREADS.isCurrentThreadCpuTimeSupported() || THREADS.getCurrentThreadCpuTime() < 0;
        start = now();
    }

    private long now() {
        return wall ? System.nanoTime() : THREADS.getCurrentThreadCpuTime();
    }

    /** Runs work on another thread than the one that started the watch. */
    void addHelping(Runnable work) {
        long before = now();
        work.run();
        helped.addAndGet(wall ? 0 : now() - before);
    }

    /** Never zero, even on a coarse clock: that stands for a method that was not called. */
    long nanos() {
        return Math.max(1, now() - start + helped.get());
    }
}
