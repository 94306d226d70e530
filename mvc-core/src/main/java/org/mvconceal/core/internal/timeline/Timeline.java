package org.mvconceal.core.internal.timeline;

import java.util.function.Consumer;

/**
 * Turns the slices that arrive into access units in decoding order, each with every view, its time and its place in
 * display order. It reads some dozens of headers ahead, because only later headers show what a gap held.
 */
public final class Timeline {
    private final UnitAssembler assembler;
    private final Numbering numbering;
    private final GapFiller gaps;
    private final DisplayOrder display;

    /** Slices that belong nowhere, such as duplicates, go to {@code discarded}. */
    public Timeline(Consumer<AccessUnit> out, Consumer<CodedSlice> discarded) {
        display = new DisplayOrder(out);
        gaps = new GapFiller(display);
        numbering = new Numbering(gaps, discarded);
        assembler = new UnitAssembler(numbering, discarded);
    }

    public void accept(CodedSlice slice) {
        assembler.accept(slice);
    }

    public void finish() {
        assembler.finish();
        numbering.finish();
        gaps.finish();
        display.finish();
    }
}
