package org.mvconceal.core.conceal;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A method for lost blocks paired with one for lost pictures. It makes fresh concealers for each decode. */
public final class Concealment {
    private final String name;
    private final Supplier<Concealer> blocks;
    private final Supplier<Concealer> frames;
    private final @Nullable Supplier<Restorer> restorers;
    private final int delay;
    private final boolean keepsPictures;
    private final boolean usesLostInformation;

    public Concealment(String name, Supplier<Concealer> blocks, Supplier<Concealer> frames) {
        this(name, blocks, frames, true);
    }

    Concealment(String name, Supplier<Concealer> blocks, Supplier<Concealer> frames, boolean keepsPictures) {
        this.keepsPictures = keepsPictures;
        this.name = name;
        this.blocks = blocks;
        this.frames = frames;
        restorers = null;
        Concealer forBlocks = blocks.get();
        Concealer forFrames = frames.get();
        delay = Math.max(forBlocks.lookAhead(), forFrames.lookAheadForLostPictures());
        usesLostInformation = forBlocks.usesLostInformation() || forFrames.usesLostInformation();
        forBlocks.close();
        forFrames.close();
    }

    /** Another concealment, followed by a second stage. */
    Concealment(String name, Concealment base, Supplier<Restorer> restorers) {
        this.name = name;
        this.restorers = restorers;
        keepsPictures = true;
        blocks = base.blocks;
        frames = base.frames;
        delay = base.delay + restorers.get().window();
        usesLostInformation = base.usesLostInformation;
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

    /** The second stage, if there is one. */
    public Optional<Restorer> newRestorer() {
        return Optional.ofNullable(restorers).map(Supplier::get);
    }

    /** The look-ahead in access units, and the window of a second stage. */
    public int delay() {
        return delay;
    }

    public boolean usesLostInformation() {
        return usesLostInformation;
    }

    /** Whether it may read pictures that have left the decoder's buffers; see {@link MethodFamily#keepsPictures}. */
    public boolean keepsPictures() {
        return keepsPictures;
    }
}
