package org.mvconceal.core.conceal;

import java.util.function.Supplier;

/** A method for lost blocks paired with one for lost pictures. It makes fresh concealers for each decode. */
public final class Concealment {
    private final String name;
    private final Supplier<Concealer> blocks;
    private final Supplier<Concealer> frames;
    private final int delay;
    private final boolean usesLostInformation;

    public Concealment(String name, Supplier<Concealer> blocks, Supplier<Concealer> frames) {
        this.name = name;
        this.blocks = blocks;
        this.frames = frames;
        Concealer forBlocks = blocks.get();
        Concealer forFrames = frames.get();
        delay = Math.max(forBlocks.lookAhead(), forFrames.lookAheadForLostPictures());
        usesLostInformation = forBlocks.usesLostInformation() || forFrames.usesLostInformation();
        forBlocks.close();
        forFrames.close();
    }

    /** The spec as it was typed. */
    public String name() {
        return name;
    }

    public Concealer newBlockConcealer() {
        return blocks.get();
    }

    public Concealer newFrameConcealer() {
        return frames.get();
    }

    /** The look-ahead in access units. */
    public int delay() {
        return delay;
    }

    public boolean usesLostInformation() {
        return usesLostInformation;
    }
}
