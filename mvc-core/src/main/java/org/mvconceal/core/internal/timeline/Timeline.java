package org.mvconceal.core.internal.timeline;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.container.ContainerInfo;

/**
 * Turns the slices that arrive into access units in decoding order, each with every view, its time and its place in
 * display order. It reads some dozens of headers ahead, because only later headers show what a gap held.
 */
public final class Timeline {
    private final Guesses guesses = new Guesses();
    private final UnitAssembler assembler;
    private final FieldPairer pairer;
    private final FrameNumCheck check;
    private final @Nullable ContainerClock clock;
    private final Numbering numbering;
    private final GapFiller gaps;
    private final DisplayOrder display;
    private final boolean usesTicks;

    private Timeline(
            Consumer<AccessUnit> out,
            Consumer<CodedSlice> discarded,
            @Nullable ContainerInfo container,
            boolean usesTicks) {
        this.usesTicks = usesTicks;
        LossBudget budget = new LossBudget();
        display = new DisplayOrder(out, guesses, budget);
        gaps = new GapFiller(display, guesses, budget);
        numbering = new Numbering(gaps, guesses, budget);
        clock = container == null ? null : new ContainerClock(numbering::accept, guesses, container);
        check = new FrameNumCheck(clock == null ? numbering::accept : clock::accept, discarded, guesses);
        pairer = new FieldPairer(this::assembled, guesses);
        assembler = new UnitAssembler(pairer::accept, discarded);
    }

    /**
     * The timeline of a file, which reads its time stamps and leaves their ticks on the slices.
     *
     * @param container null to leave the time stamps unread
     * @param discarded takes the slices that belong nowhere, such as duplicates
     */
    public static Timeline ofFile(
            @Nullable ContainerInfo container, Consumer<AccessUnit> out, Consumer<CodedSlice> discarded) {
        return new Timeline(out, discarded, container, true);
    }

    /** The timeline of a decoder, which gets some of a file's slices, and goes by their ticks or by headers alone. */
    public static Timeline ofDecoder(boolean usesTicks, Consumer<AccessUnit> out) {
        return new Timeline(out, slice -> {}, null, usesTicks);
    }

    public void accept(CodedSlice slice) {
        assembler.accept(slice);
    }

    private void assembled(AccessUnit unit) {
        unit.tick = usesTicks ? unit.firstSlice().tick : null;
        check.accept(unit);
    }

    public void finish() {
        assembler.finish();
        pairer.finish();
        check.finish();
        if (clock != null) {
            clock.finish();
        }
        gaps.finish();
        display.finish();
    }

    /** What has been decided on evidence that could be read another way, a line each. */
    public List<String> guesses() {
        return guesses.lines();
    }
}
