package org.mvconceal.workbench.process;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A running program. Closing it, the end of this process and Ctrl-C each end it, with all that it started. */
public final class ChildProcess implements AutoCloseable {
    /** How long a program that is asked to end may take to say where it was. */
    private static final int GRACE_SECONDS = 2;

    private static final Set<ChildProcess> LIVE = new HashSet<>();
    private static final ScheduledThreadPoolExecutor ALARMS = new ScheduledThreadPoolExecutor(1, work -> {
        Thread thread = new Thread(work, "time limits");
        thread.setDaemon(true);
        return thread;
    });
    private static boolean exiting;

    static {
        ALARMS.setRemoveOnCancelPolicy(true);
        ALARMS.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
        ALARMS.allowCoreThreadTimeOut(true);
        Runtime.getRuntime().addShutdownHook(new Thread(ChildProcess::killAll, "end child processes"));
    }

    private final Process process;
    private volatile boolean timedOut;

    private ChildProcess(Process process) {
        this.process = process;
    }

    public static synchronized ChildProcess start(ProcessBuilder builder) throws IOException {
        awaitHaltIfExiting();
        ChildProcess child = new ChildProcess(builder.start());
        LIVE.add(child);
        return child;
    }

    public Process process() {
        return process;
    }

    /** Ends the program after that time, unless the result is cancelled before. */
    public Future<?> limit(int seconds) {
        return ALARMS.schedule(
                () -> {
                    timedOut = true;
                    List<ProcessHandle> descendants = process.descendants().toList();
                    process.toHandle().destroy();
                    awaitEnd();
                    descendants.forEach(ProcessHandle::destroyForcibly);
                    kill();
                },
                seconds,
                TimeUnit.SECONDS);
    }

    public boolean timedOut() {
        return timedOut;
    }

    /** Gives a program that is ending a moment to do so, and returns its exit status. */
    public int exitStatus() {
        awaitEnd();
        close();
        return process.isAlive() ? -1 : process.exitValue();
    }

    private void awaitEnd() {
        boolean interrupted = Thread.interrupted();
        try {
            process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void kill() {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            awaitEnd();
        }
    }

    @Override
    public void close() {
        kill();
        synchronized (ChildProcess.class) {
            LIVE.remove(this);
            awaitHaltIfExiting();
        }
    }

    /** Other threads run on during Ctrl-C. They stop here, and so do not record the end of a program as its failure. */
    private static synchronized void awaitHaltIfExiting() {
        while (exiting) {
            try {
                ChildProcess.class.wait();
            } catch (InterruptedException e) {
                throw new IllegalStateException("the process is ending", e);
            }
        }
    }

    private static synchronized void killAll() {
        exiting = true;
        LIVE.forEach(ChildProcess::kill);
        ScratchDirectory.deleteAll();
    }
}
