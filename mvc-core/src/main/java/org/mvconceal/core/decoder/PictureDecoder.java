package org.mvconceal.core.decoder;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.recon.FrameBuilder;
import org.mvconceal.core.internal.recon.Redirection;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.sequences.InputException;

/** Takes one picture through the pipeline: parse, reconstruct, erase, deblock, conceal. */
final class PictureDecoder {
    private final @Nullable Concealer blocks;
    private final @Nullable Concealer frames;
    private final SentMotion sentMotion = new SentMotion();
    private final Helpers helpers;
    private final Divergence divergence = new Divergence();
    private final boolean errorFree;
    private final boolean spread;
    private final boolean strict;
    private final int blockLookAhead;
    private final int frameLookAhead;
    private boolean closed;

    PictureDecoder(DecoderOptions options, Helpers helpers) {
        this.helpers = helpers;
        blocks = options.concealment == null ? null : options.concealment.newBlockConcealer();
        frames = options.concealment == null ? null : options.concealment.newFrameConcealer();
        spread = options.spread;
        errorFree = options.errorFree;
        strict = options.strict;
        blockLookAhead = blocks == null ? 0 : blocks.lookAhead();
        frameLookAhead = frames == null ? 0 : frames.lookAheadForLostPictures();
    }

    /** The access units to plan ahead of a picture; one that turns out wholly lost when parsed makes do with these. */
    int lookAhead(boolean whollyLost) {
        return whollyLost ? frameLookAhead : Math.max(blockLookAhead, Math.min(1, frameLookAhead));
    }

    /**
     * May run on any thread, and waits for what it needs.
     *
     * @param running the earlier frames that may be unfinished
     * @param upcoming the tasks after this one that have been planned
     */
    OutputPicture decode(PictureTask task, List<Frame> running, List<PictureTask> upcoming) {
        Frame frame = task.frame;
        ReceivedSlices slices;
        Repair repair;
        try {
            frame.memory.clearMotion();
            slices = new ReceivedSlices(task);
            CodedSlice.Reconstruction twin = task.twin();
            repair = build(task, slices, twin, running, upcoming);
            if (twin != null) {
                divergence.keep(frame, twin.frame(), slices.partial != null && slices.partial.keepsMotion());
            }
        } finally {
            frame.finish();
        }
        if (repair.lostMacroblocks() == 0
                && repair.brokenSlices() == 0
                && frame.missingReference().isEmpty()
                && frame.withoutResidual().isEmpty()
                && !task.unit.renumbered) {
            task.share(slices.unfiltered);
        }
        return task.output(repair);
    }

    private Repair build(
            PictureTask task,
            ReceivedSlices slices,
            CodedSlice.@Nullable Reconstruction twin,
            List<Frame> running,
            List<PictureTask> upcoming) {
        Frame frame = task.frame;
        int missing = frame.sizeMbs() - slices.covered.cardinality();
        if (strict && (missing > 0 || !slices.errors.isEmpty())) {
            throw error(task, slices.errors.isEmpty() ? missing + " macroblocks are missing" : slices.errors.get(0));
        }
        if (strict && task.unit.renumbered) {
            throw error(task, "the pictures around it contradict its frame_num");
        }
        // A reference shows its first rows only once its motion is final and no concealer has work left in it.
        // Field macroblocks predict from copies of its fields, which need all of it.
        for (Frame reference : task.references) {
            reference.awaitRows(task.isMbaff() || twin != null ? Integer.MAX_VALUE : 1);
        }
        slices.follow(task.references);
        for (Redirection order : task.redirections) {
            await(order.substitute() == null ? List.of() : List.of(order.substitute()));
        }
        slices.partial = twin == null || !slices.arePlain() ? null : PartialDecode.start(task, twin, divergence);
        if (slices.partial == null && !slices.overwriteAll()) {
            frame.memory.clearSamples();
        }
        FrameBuilder builder = new FrameBuilder(frame, sentMotion::colocated);
        BitSet masked = slices.reconstruct(builder, UnaryOperator.identity(), spread, true);
        if (strict && !frame.withoutResidual().isEmpty()) {
            throw error(task, frame.withoutResidual().cardinality() + " macroblocks lack a data partition");
        }
        if (strict && !slices.missingReference.isEmpty()) {
            throw error(
                    task,
                    slices.missingReference.cardinality() + " macroblocks predict from a picture that never came");
        }
        if (missing == 0 && masked.isEmpty()) {
            frame.setMissingReference(slices.missingReference);
            if (errorFree && task.view.sps().frameMbsOnly() && slices.arePlain()) {
                slices.unfiltered = frame.memory.copySamples();
            }
            deblock(builder, slices.partial, masked);
            return slices.errors.isEmpty() ? Repair.NONE : new Repair(0, slices.errors.size(), 0, 0, 0);
        }
        boolean whole = missing == frame.sizeMbs() || masked.cardinality() == frame.sizeMbs();
        Concealer concealer = whole ? frames : blocks;
        MacroblockType[] lostTypes =
                concealer != null && concealer.usesLostInformation() ? types(frame) : new MacroblockType[0];
        MotionField sent = masked.isEmpty() || !frame.isReference()
                ? null
                : slices.partial != null ? slices.partial.sentMotion() : frame.motion.copy();
        BitSet lost = slices.erase(builder, masked);
        deblock(builder, slices.partial, lost);
        // Concealers may read any earlier picture and keep state, so they take their turns in decoding order.
        await(running);

        Stopwatch watch = new Stopwatch(concealer != null && concealer.worksElsewhere());
        Damage damage = new Damage(
                task,
                new LookAhead(task, upcoming, whole ? frameLookAhead : blockLookAhead, spread, sentMotion),
                lostTypes,
                (count, work) -> helpers.inParallel(count, work, watch));
        if (concealer != null) {
            conceal(concealer, damage);
        }
        long nanos = watch.nanos();
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            frame.setConcealed(address, frame.source(address));
        }
        if (sent != null) {
            sentMotion.keep(frame, sent);
        }
        frame.setMissingReference(MissingReferences.afterConcealment(slices.missingReference, lost, task));
        return new Repair(
                lost.cardinality(), slices.errors.size(), damage.candidates.get(), damage.fallbacks.get(), nanos);
    }

    private static void deblock(FrameBuilder builder, @Nullable PartialDecode partial, BitSet lost) {
        if (partial != null) {
            partial.deblock(builder, lost);
        } else {
            builder.deblock(lost.isEmpty());
        }
    }

    /** Holds the lock, so that no concealer is closed during a call or called after that. */
    private synchronized void conceal(Concealer concealer, Damage damage) {
        if (!closed) {
            concealer.conceal(damage);
        }
    }

    synchronized void close() {
        if (!closed && blocks != null && frames != null) {
            closed = true;
            blocks.close();
            frames.close();
        }
    }

    private static InputException error(PictureTask task, String problem) {
        return new InputException("view " + task.view.viewId() + ", frame " + task.unit.frame + ": " + problem);
    }

    private static MacroblockType[] types(Frame frame) {
        MacroblockType[] types = new MacroblockType[frame.sizeMbs()];
        Arrays.setAll(types, frame::macroblockType);
        return types;
    }

    private static void await(List<Frame> frames) {
        for (Frame frame : frames) {
            frame.awaitFinished();
        }
    }
}
