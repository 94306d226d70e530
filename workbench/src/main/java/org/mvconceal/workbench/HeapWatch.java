package org.mvconceal.workbench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;

/**
 * Keeps memory flat. Pictures live long enough to reach the old generation, and newer Javas would let dead ones fill
 * the largest heap allowed before collecting there. This collects when the old generation has doubled.
 */
final class HeapWatch {
    private static final long SLACK_BYTES = 128L << 20;
    private static final int START_MILLIS = 1500;
    private static final int PAUSE_MILLIS = 100;

    private HeapWatch() {}

    static void start() {
        Thread thread = new Thread(HeapWatch::watch, "heap-watch");
        thread.setDaemon(true);
        thread.start();
    }

    private static void watch() {
        try {
            Thread.sleep(START_MILLIS);
            for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
                // Of the heap's pools, only the old generation has such a threshold.
                if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
                    watch(pool);
                }
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void watch(MemoryPoolMXBean old) throws InterruptedException {
        long live = 0;
        while (old.isValid()) {
            if (old.getUsage().getUsed() > 2 * live + SLACK_BYTES) {
                System.gc();
                live = old.getUsage().getUsed();
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }
}
