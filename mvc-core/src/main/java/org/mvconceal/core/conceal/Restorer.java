package org.mvconceal.core.conceal;

/**
 * A second stage, after concealment and display order. It corrects the output only: references stay as they were. A
 * decode has its own instance and calls it for one window at a time, so it may keep state.
 */
public interface Restorer {
    /** Corrects the pictures that are due. Those that it leaves alone are shown as they were decoded. */
    void restore(PictureWindow window);

    /** How many instants a window holds. A picture waits that long at most, which results add to the delay. */
    int window();

    /** How many of them are due in each window. At the end of the stream, and before a change of size, all are. */
    default int step() {
        return 1;
    }
}
