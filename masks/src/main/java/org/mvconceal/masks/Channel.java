package org.mvconceal.masks;

/** One run of a packet loss. It is asked once about each slice in its scope, in stream order. */
public interface Channel {
    /** Whether the next slice, which belongs to that picture, vanishes. */
    boolean drops(Site site);

    /** The ascending positions of the bits to invert in a slice that was not dropped and has that many. */
    default int[] bitErrors(int bits) {
        return new int[0];
    }
}
