package org.mvconceal.sequences.quality;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.mvconceal.sequences.Plane;

/**
 * Reads a plane's rows as four samples to an int. HotSpot 17 vectorises loops over ints, but none that widens bytes, so
 * the metrics unpack the samples with shifts. The order of the four does not matter to them.
 */
final class PackedRow {
    final int[] words;

    private final Plane plane;
    /** A view of the samples from each of the four byte alignments. */
    private final IntBuffer[] views = new IntBuffer[Integer.BYTES];

    PackedRow(Plane plane, int wordCount) {
        this.plane = plane;
        words = new int[wordCount];
        ByteBuffer bytes = ByteBuffer.wrap(plane.samples()).order(ByteOrder.nativeOrder());
        for (int i = 0; i < views.length; i++) {
            views[i] = bytes.position(i).asIntBuffer();
        }
    }

    /** Loads the samples from (x, y) on, and returns {@link #words}. */
    int[] load(int x, int y) {
        int index = plane.index(x, y);
        views[index & 3].get(index >> 2, words);
        return words;
    }

    /** Adds to each sum the squared differences of the four samples of its word. */
    static void addSquaredDifferences(int[] a, int[] b, int[] sums) {
        for (int i = 0; i < sums.length; i++) {
            int d0 = (a[i] & 0xFF) - (b[i] & 0xFF);
            int d1 = (a[i] >> 8 & 0xFF) - (b[i] >> 8 & 0xFF);
            int d2 = (a[i] >> 16 & 0xFF) - (b[i] >> 16 & 0xFF);
            int d3 = (a[i] >>> 24) - (b[i] >>> 24);
            sums[i] += d0 * d0 + d1 * d1 + d2 * d2 + d3 * d3;
        }
    }

    /** Adds to each sum the products of the four samples of its word. */
    static void addProducts(int[] a, int[] b, int[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (a[i] & 0xFF) * (b[i] & 0xFF)
                    + (a[i] >> 8 & 0xFF) * (b[i] >> 8 & 0xFF)
                    + (a[i] >> 16 & 0xFF) * (b[i] >> 16 & 0xFF)
                    + (a[i] >>> 24) * (b[i] >>> 24);
        }
    }

    /** Adds two of a word's samples to the lower half of its sum, and two to the upper. */
    static void addSamples(int[] a, int[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (a[i] & 0x00FF00FF) + (a[i] >> 8 & 0x00FF00FF);
        }
    }
}
