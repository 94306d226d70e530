package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HelpersTest {
    @Test
    void everyTaskRunsOnceEvenWhenCallsNest() {
        AtomicIntegerArray runs = new AtomicIntegerArray(400);
        Stopwatch watch = new Stopwatch(false);
        try (Helpers helpers = new Helpers(3)) {
            helpers.inParallel(20, i -> helpers.inParallel(20, j -> runs.incrementAndGet(20 * i + j), watch), watch);
        }
        assertThat(IntStream.range(0, 400).map(runs::get)).containsOnly(1);
    }

    @Test
    void whatAHelperThrowsReachesTheCaller() {
        Thread caller = Thread.currentThread();
        Phaser both = new Phaser(2);
        try (Helpers helpers = new Helpers(2)) {
            assertThatThrownBy(() -> helpers.inParallel(
                            2,
                            i -> {
                                both.arriveAndAwaitAdvance();
                                if (Thread.currentThread() != caller) {
                                    throw new IllegalStateException("from the helper");
                                }
                            },
                            new Stopwatch(false)))
                    .hasMessage("from the helper");
        }
    }
}
