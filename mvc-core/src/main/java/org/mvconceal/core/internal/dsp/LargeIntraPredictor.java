package org.mvconceal.core.internal.dsp;

/** Intra_16x16 and chroma prediction (8.3.3, 8.3.4). Modes are numbered as for luma. */
public final class LargeIntraPredictor {
    public static final int VERTICAL = 0;
    public static final int HORIZONTAL = 1;
    public static final int DC = 2;
    public static final int PLANE = 3;

    private static final long BYTES = 0x0101_0101_0101_0101L;

    private LargeIntraPredictor() {}

    /** Translates intra_chroma_pred_mode to the luma numbering, or back. */
    public static int fromChromaMode(int mode) {
        return (mode & 1) == 0 ? mode ^ 2 : mode;
    }

    /** The {@link Sides} that a mode reads, where they exist. */
    public static int sidesRead(int mode) {
        return SmallIntraPredictor.sidesRead(mode == PLANE ? 4 : mode);
    }

    /** Predicts in place a luma block of side 16 or a chroma block of side 8, in a plane with a margin. */
    public static void predict(int mode, int side, int available, byte[] samples, int at, int stride) {
        if (mode == PLANE) {
            plane(side, samples, at, stride);
        } else if (mode == DC && side == 8) {
            chromaDc(available, samples, at, stride);
        } else {
            long flat = mode != DC
                    ? 0
                    : BYTES * mean(sum(samples, at - 1, stride, 16), sum(samples, at - stride, 1, 16), 16, available);
            for (int y = 0, row = at; y < side; y++, row += stride) {
                long level = mode == HORIZONTAL ? BYTES * (samples[row - 1] & 0xFF) : flat;
                for (int x = 0; x < side; x += 8) {
                    Lanes.store(samples, row + x, mode == VERTICAL ? Lanes.load(samples, at - stride + x) : level);
                }
            }
        }
    }

    /** The DC prediction from the sums of the {@code count} samples to the left and above. */
    static int mean(int left, int top, int count, int available) {
        int shift = Integer.numberOfTrailingZeros(count);
        return switch (available & (Sides.LEFT | Sides.TOP)) {
            case 0 -> 128;
            case Sides.LEFT -> left + count / 2 >> shift;
            case Sides.TOP -> top + count / 2 >> shift;
            default -> left + top + count >> shift + 1;
        };
    }

    private static void chromaDc(int available, byte[] samples, int at, int stride) {
        for (int block = 0; block < 4; block++) {
            int x = 4 * (block & 1);
            int y = 2 * (block & 2);
            int preferred = x > y ? Sides.TOP : x < y ? Sides.LEFT : 0;
            int usable = Sides.ofHalf(available, y > 0);
            int sides = (usable & preferred) != 0 ? preferred : usable;
            int left = sum(samples, at - 1 + y * stride, stride, 4);
            long flat = BYTES * mean(left, sum(samples, at - stride + x, 1, 4), 4, sides);
            for (int row = y; row < y + 4; row++) {
                Lanes.store(samples, at + row * stride + x, flat, 4);
            }
        }
    }

    private static void plane(int side, byte[] samples, int at, int stride) {
        int centre = side / 2 - 1;
        int h = 0;
        int v = 0;
        for (int i = 1; i <= side / 2; i++) {
            int top = at - stride + centre;
            int left = at - 1 + centre * stride;
            h += i * ((samples[top + i] & 0xFF) - (samples[top - i] & 0xFF));
            v += i * ((samples[left + i * stride] & 0xFF) - (samples[left - i * stride] & 0xFF));
        }
        int gain = side == 16 ? 5 : 34;
        int a = 16 * ((samples[at - 1 + (side - 1) * stride] & 0xFF) + (samples[at - stride + side - 1] & 0xFF));
        int b = gain * h + 32 >> 6;
        int c = gain * v + 32 >> 6;
        for (int y = 0; y < side; y++) {
            int value = a - centre * b + (y - centre) * c + 16;
            for (int x = 0; x < side; x++, value += b) {
                samples[at + y * stride + x] = (byte) Lanes.clip(value >> 5);
            }
        }
    }

    private static int sum(byte[] samples, int at, int step, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += samples[at + i * step] & 0xFF;
        }
        return sum;
    }
}
