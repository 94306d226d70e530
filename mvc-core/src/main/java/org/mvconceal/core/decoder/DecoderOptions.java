package org.mvconceal.core.decoder;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.geometry.CameraPosition;

/** How to decode. Each method changes this object and returns it; a decoder copies what it needs when it is made. */
public final class DecoderOptions {
    @Nullable
    Concealment concealment;

    @Nullable
    MacroblockMask mask;

    boolean spread;
    boolean strict;
    boolean reuse;
    boolean errorFree;
    boolean timestamps = true;
    int threads = 1;
    int frames = Integer.MAX_VALUE;
    Map<Integer, CameraPosition> cameras = Map.of();

    /** Without one, what is lost stays black. */
    public DecoderOptions concealment(Concealment value) {
        concealment = value;
        return this;
    }

    /** With {@code spreading}, an intra macroblock that predicts from a lost or corrupted one is concealed too. */
    public DecoderOptions mask(MacroblockMask value, boolean spreading) {
        mask = value;
        spread = spreading;
        return this;
    }

    /** Whether damage in the stream ends the decode with an {@link org.mvconceal.sequences.InputException}. */
    public DecoderOptions strict(boolean value) {
        strict = value;
        return this;
    }

    /** Whether a container's time stamps count as evidence of lost pictures, as they do by default. */
    public DecoderOptions timestamps(boolean value) {
        timestamps = value;
        return this;
    }

    /** With one, the default, all work is done on the caller's thread. The output does not depend on it. */
    public DecoderOptions threads(int value) {
        threads = Math.max(1, value);
        return this;
    }

    /**
     * Whether the memory of {@linkplain OutputPicture#release released} pictures is used again, where the method keeps
     * none. Such a decoder offers no pictures to other decoders of the same packets.
     */
    public DecoderOptions reusePictures(boolean value) {
        reuse = value;
        return this;
    }

    /**
     * Whether this decoder gets every packet, ahead of others that lose some. It then keeps each picture's samples from
     * before the loop filter too, and the others decode only what their losses change. No output depends on it.
     */
    public DecoderOptions errorFree(boolean value) {
        errorFree = value;
        return this;
    }

    /** Stops after this many pictures per view. */
    public DecoderOptions frames(int value) {
        frames = value;
        return this;
    }

    /** Camera positions by view id; they replace those in the stream. */
    public DecoderOptions cameras(Map<Integer, CameraPosition> value) {
        cameras = Map.copyOf(value);
        return this;
    }
}
