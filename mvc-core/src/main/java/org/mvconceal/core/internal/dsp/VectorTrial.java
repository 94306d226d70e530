package org.mvconceal.core.internal.dsp;

import java.time.Duration;
import java.util.BitSet;
import java.util.function.Consumer;

/** Runs the vector kernels on made-up samples until Java has compiled them and each beats its scalar twin. */
final class VectorTrial {
    /** The trial takes a second of CPU time. With no core to spare, only a run longer than this earns that back. */
    private static final int MOST_WAIT_MILLIS = 20_000;

    private static final int LOOK_MILLIS = 400;
    private static final int MOST_ROUNDS = 300;
    private static final int PAUSE_MILLIS = 25;
    private static final int KERNELS = 8;
    private static final int STRIDE = 96;

    private final byte[] source = new byte[STRIDE * 48];
    private final Block block = Block.scratch();
    private final int[] coefficients = new int[64];
    private final EdgeFilter filter = new EdgeFilter();

    private VectorTrial() {
        filter.select(36, 36);
        for (int i = 0; i < source.length; i++) {
            source[i] = (byte) (100 + i * i % 31);
        }
    }

    /** Hands over the vector kernels if they win. */
    static void start(Consumer<BlockKernels> onWinning) {
        Thread thread = new Thread(
                () -> {
                    try {
                        awaitSpareCore();
                        BlockKernels vector = VectorModule.kernels().orElse(null);
                        if (vector != null && new VectorTrial().wins(vector)) {
                            onWinning.accept(vector);
                        }
                    } catch (InterruptedException | OutOfMemoryError e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "vector-trial");
        thread.setDaemon(true);
        thread.start();
    }

    private static void awaitSpareCore() throws InterruptedException {
        Thread.sleep(LOOK_MILLIS);
        long before = cpuMillis();
        for (int waited = 0; waited < MOST_WAIT_MILLIS; waited += LOOK_MILLIS) {
            Thread.sleep(LOOK_MILLIS);
            long now = cpuMillis();
            if (now - before < (Runtime.getRuntime().availableProcessors() - 0.6) * LOOK_MILLIS) {
                return;
            }
            before = now;
        }
    }

    private static long cpuMillis() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(Duration::toMillis)
                .orElse(0L);
    }

    private boolean wins(BlockKernels vector) throws InterruptedException {
        BlockKernels scalar = new ScalarKernels();
        BitSet behind = new BitSet();
        behind.set(0, KERNELS);
        for (int round = 0; round < MOST_ROUNDS && !behind.isEmpty(); round++) {
            for (int kernel = behind.nextSetBit(0); kernel >= 0; kernel = behind.nextSetBit(kernel + 1)) {
                // The shorter of two turns, so that a pause of the thread does not pass for slowness.
                long toBeat = Math.min(nanos(scalar, kernel), nanos(scalar, kernel));
                behind.set(kernel, nanos(vector, kernel) >= toBeat);
            }
            Thread.sleep(PAUSE_MILLIS);
        }
        return behind.isEmpty();
    }

    /** Blocks of every kind take part, or the compiler would leave their paths out. */
    private long nanos(BlockKernels kernels, int kernel) {
        long start = System.nanoTime();
        for (int i = 0; i < 96; i++) {
            block.size(i % 16 == 15 ? 4 : 8 << i % 3, 4 << i % 4 % 3);
            int from = 4 * STRIDE + 8 + i % 8;
            switch (kernel) {
                case 0 -> kernels.horizontalHalf(source, from, STRIDE, block);
                case 1 -> kernels.verticalHalf(source, from, STRIDE, block);
                case 2 -> kernels.centreHalf(source, from, STRIDE, block);
                case 3 -> kernels.bilinear(source, from, STRIDE, i % 8, i / 8 % 8, block);
                case 4 -> kernels.mix(source, from, STRIDE, i % 64, block);
                case 5 -> kernels.sad(source, from, STRIDE, block);
                case 6 -> kernels.addColumns8x8(coefficients, source, from, STRIDE);
                default ->
                    kernels.lumaEdge(
                            filter, block.samples, 4 * block.stride, block.stride, i * 0x0125_3749 & 0x0303_0303);
            }
        }
        return System.nanoTime() - start;
    }
}
