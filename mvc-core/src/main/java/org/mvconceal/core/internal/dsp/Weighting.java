package org.mvconceal.core.internal.dsp;

/** Weighted sample prediction with any weights (8.4.2.3.2). */
public final class Weighting {
    private Weighting() {}

    /** Weights one prediction in place. */
    public static void single(Block block, int logWd, int weight, int offset) {
        if (weight == 1 << logWd && offset == 0) {
            return;
        }
        byte[] samples = block.samples;
        int rounding = (offset << logWd) + (1 << logWd >> 1);
        for (int y = 0, row = block.at; y < block.height; y++, row += block.stride) {
            for (int i = row; i < row + block.width; i++) {
                samples[i] = (byte) Lanes.clip((samples[i] & 0xFF) * weight + rounding >> logWd);
            }
        }
    }

    /** Weights two predictions into the first; {@code offset} is the rounded mean of their offsets. */
    public static void pair(Block first, Block second, int logWd, int w0, int w1, int offset) {
        if (offset == 0 && w0 + w1 == 2 << logWd) {
            if (w0 == w1) {
                Kernels.blocks().average(second.samples, second.at, second.stride, first);
                return;
            }
            if (logWd == 5 && (w0 | w1) >= 0) {
                Kernels.blocks().mix(second.samples, second.at, second.stride, w1, first);
                return;
            }
        }
        int rounding = 2 * offset + 1 << logWd;
        for (int y = 0; y < first.height; y++) {
            for (int x = 0, a = first.at + y * first.stride, b = second.at + y * second.stride; x < first.width; x++) {
                int sum = (first.samples[a + x] & 0xFF) * w0 + (second.samples[b + x] & 0xFF) * w1;
                first.samples[a + x] = (byte) Lanes.clip(sum + rounding >> logWd + 1);
            }
        }
    }
}
