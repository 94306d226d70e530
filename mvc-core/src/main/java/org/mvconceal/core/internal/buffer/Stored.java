package org.mvconceal.core.internal.buffer;

import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.Sps;

/** A frame marked as used for reference. */
final class Stored {
    final int frameNum;
    /** LongTermFrameIdx, or -1 for a short-term reference. */
    final int longTermIndex;
    /** False for a frame of an intended gap, whose frame is only a stand-in. */
    final boolean exists;
    /** Its one list entry, so that lists can tell stored frames apart by identity. */
    final Reference reference;

    Stored(Frame frame, int frameNum, int longTermIndex, boolean exists, boolean standsIn) {
        this.frameNum = frameNum;
        this.longTermIndex = longTermIndex;
        this.exists = exists;
        reference = new Reference(frame, isLongTerm() ? Reference.Term.LONG_TERM : Reference.Term.SHORT_TERM, standsIn);
    }

    Frame frame() {
        return reference.frame();
    }

    boolean isLongTerm() {
        return longTermIndex >= 0;
    }

    /** PicNum as seen from the picture with the given frame_num. */
    int picNum(int currentFrameNum, Sps sps) {
        return frameNum > currentFrameNum ? frameNum - sps.maxFrameNum() : frameNum;
    }
}
