package org.mvconceal.sequences.video;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.Optional;

/** What the first bytes of a raw file show of its format: samples resemble their neighbours in space and time. */
final class RawSamples {
    /** Enough to reach the second picture of 1080p 4:2:2. */
    private static final int BYTES = 5 << 20;

    private static final int PROBES = 4096;
    private static final int LARGEST_12_BIT_HIGH_BYTE = 15;

    private final byte[] bytes;
    private final long fileLength;

    /** Looks ahead in a stream that supports marks; the length is -1 if it is not known. */
    RawSamples(InputStream in, long fileLength) throws IOException {
        in.mark(BYTES);
        bytes = in.readNBytes(BYTES);
        in.reset();
        this.fileLength = fileLength;
    }

    /** In 16-bit words of 10 or 12 bits, every high byte is small, and the low bytes are not. */
    boolean areWiderThanBytes() {
        int[] combined = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            combined[i & 1] |= bytes[i] & 0xFF;
            if (Math.min(combined[0], combined[1]) > LARGEST_12_BIT_HIGH_BYTE) {
                return false;
            }
        }
        return Math.min(combined[0], combined[1]) > 0 && Math.max(combined[0], combined[1]) > LARGEST_12_BIT_HIGH_BYTE;
    }

    /** The customary size that divides the file and under which rows resemble the rows above them, if there is one. */
    Optional<PictureSize> likelySize() {
        return PictureSize.customary().stream()
                .filter(size -> fileLength > 0 && fileLength % size.bytes() == 0)
                .filter(size -> rowDifference(size) < 0.6 * difference(size.width() + 24, lumaBytes(size)))
                .min(Comparator.comparingDouble(size -> difference(size.width(), bytes.length)));
    }

    boolean fitFarBetter(PictureSize better, PictureSize worse) {
        int span = lumaBytes(better);
        return difference(better.width(), span) < 0.7 * difference(worse.width(), span);
    }

    /** Whether the first picture recurs where 4:0:0 or 4:2:2 would put the second, and not where 4:2:0 does. */
    boolean haveOtherChromaFormat(PictureSize size) {
        int luma = lumaBytes(size);
        double expected = difference(size.bytes(), luma);
        double other = Math.min(difference(luma, luma), difference(2 * luma, luma));
        return Double.isFinite(expected) && other < 0.3 * expected;
    }

    private double rowDifference(PictureSize size) {
        return difference(size.width(), lumaBytes(size));
    }

    private static int lumaBytes(PictureSize size) {
        return size.width() * size.height();
    }

    /** The mean absolute difference of bytes {@code distance} apart, probed over the first {@code span} bytes. */
    private double difference(int distance, int span) {
        int end = Math.min(span, bytes.length - distance);
        long sum = 0;
        int count = 0;
        for (int i = 0; i < end; i += (end / PROBES) | 1, count++) {
            sum += Math.abs((bytes[i] & 0xFF) - (bytes[i + distance] & 0xFF));
        }
        return count == 0 ? Double.POSITIVE_INFINITY : (double) sum / count;
    }
}
