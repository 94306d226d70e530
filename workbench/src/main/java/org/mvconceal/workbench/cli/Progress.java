package org.mvconceal.workbench.cli;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar with the time left, shown only on an interactive terminal. Threads may share it. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH = 79;
    private static final int REFRESH_MILLISECONDS = 200;

    private final @Nullable ProgressBar bar;

    /** Starts a bar for {@code total} steps. */
    public Progress(Terminal terminal, String task, long total) {
        this(terminal, task, total, 1);
    }

    /** Starts a bar that counts {@code total} things, each of that many steps. */
    public Progress(Terminal terminal, String task, long total, int stepsEach) {
        bar = terminal.interactive() && total > 0
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total * stepsEach)
                        .setUnit("", stepsEach)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REFRESH_MILLISECONDS)
                        .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), WIDTH))
                        .build()
                : null;
    }

    public void advance(long steps) {
        if (bar != null) {
            bar.stepBy(steps);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
