package org.mvconceal.workbench.align;

/** The decoded pictures of one instant, and what is known of how they came about. */
record DecodedFrame(Signature signature, Origin origin) {
    enum Origin {
        /** From a video file, which does not tell. */
        UNKNOWN,
        /** Received whole, with an intra picture in the base view. */
        INTRA,
        /** An intra picture in the base view, and something concealed. */
        DAMAGED_INTRA,
        /** Predicted, with no loss seen since the last intra picture. */
        PREDICTED,
        /** Predicted, after a loss or with one of its own. */
        DAMAGED,
        /** Nothing of it came; the decoder inferred it. */
        INFERRED
    }

    /** Whether this only fills a place, and says nothing of which. Decoders repeat a picture for one that is lost. */
    boolean isPlaceholder() {
        return origin == Origin.INFERRED || origin == Origin.UNKNOWN && signature.isRepeat();
    }

    /** Whether a stream cannot start with this unless it has lost its start. */
    boolean needsEarlierPictures() {
        return origin == Origin.PREDICTED || origin == Origin.DAMAGED || origin == Origin.INFERRED;
    }
}
