package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.recon.FrameBuilder;
import org.mvconceal.core.internal.recon.MotionPredictor;
import org.mvconceal.core.internal.recon.Reconstructor;
import org.mvconceal.core.internal.recon.Redirection;
import org.mvconceal.core.internal.recon.SliceContext;
import org.mvconceal.core.internal.syntax.MacroblockPairs;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.sequences.Picture;

/** The parsed slices of a picture that are fit to use, and their reconstruction. */
final class ReceivedSlices {
    private record ParsedSlice(CodedSlice coded, SliceData data, List<List<Reference>> lists) {}

    /** Redundant slices first, so that primary ones overwrite them. */
    private final List<ParsedSlice> parts = new ArrayList<>();

    private final PictureTask task;
    private final List<Frame> unfinished = new ArrayList<>();
    private final Macroblock mb = new Macroblock();
    private final Reconstructor reconstructor = new Reconstructor();

    /** The errors of the slices that failed to parse. */
    final List<String> errors = new ArrayList<>();
    /** The addresses that some slice holds. */
    final BitSet covered = new BitSet();

    /** After reconstruction: the macroblocks that derive from a picture that never came. */
    final BitSet missingReference = new BitSet();

    /** If it is set, only what that finds changed is reconstructed. */
    @Nullable
    PartialDecode partial;

    /** Their samples before the loop filter, if those are kept. */
    @Nullable
    Picture unfiltered;

    ReceivedSlices(PictureTask task) {
        this.task = task;
        List<CodedSlice> slices = task.view.slices();
        List<SliceData> primary = SliceEnds.parse(slices);
        for (int i = 0, next = 0; i < slices.size(); i++) {
            if (slices.get(i).header.redundantCount == 0) {
                parts.add(part(i, primary.get(next++)));
            }
        }
        for (int i = 0; i < slices.size() && covered.cardinality() < task.frame.sizeMbs(); i++) {
            if (slices.get(i).header.redundantCount > 0) {
                parts.add(0, part(i, slices.get(i).data()));
            }
        }
    }

    /** Whether each macroblock comes from one primary slice, whose data owes nothing to which others arrived. */
    boolean arePlain() {
        int count = 0;
        for (ParsedSlice part : parts) {
            if (part.coded().header.redundantCount > 0
                    || part.data() != part.coded().data()) {
                return false;
            }
            count += part.data().count();
        }
        return errors.isEmpty() && count == covered.cardinality();
    }

    /**
     * Whether they write every sample in raster order, so that none is read before it is written. Nor is the margin:
     * the parser refuses intra modes that would read it.
     */
    boolean overwriteAll() {
        int next = 0;
        for (ParsedSlice part : parts) {
            int count = part.data().count();
            if (count == 0
                    || part.coded().header.partitioned
                    || part.data().address(0) != next
                    || part.data().address(count - 1) != next + count - 1) {
                return false;
            }
            next += count;
        }
        return next == task.frame.sizeMbs() && task.mask.isEmpty();
    }

    private ParsedSlice part(int index, SliceData data) {
        SliceHeader header = task.view.slices().get(index).header;
        if (data.error() != null) {
            errors.add("slice at macroblock " + header.firstMb + ": " + data.error());
        }
        for (int i = 0; i < data.count(); i++) {
            covered.set(data.address(i));
        }
        return new ParsedSlice(task.view.slices().get(index), data, task.lists.get(index));
    }

    /**
     * Builds the picture as if no mask existed, and returns the macroblocks that the mask then takes, and the intra
     * ones that cannot be rebuilt for want of a data partition.
     *
     * @param standIns maps each reference to the frame to use for it
     * @param predict false leaves out all prediction, so that inter macroblocks add their residual to what is there
     */
    BitSet reconstruct(FrameBuilder builder, UnaryOperator<Frame> standIns, boolean spread, boolean predict) {
        BitSet masked = (BitSet) task.mask.clone();
        BitSet unread = maskedAndUnread();
        BitSet unbuilt = new BitSet();
        List<Redirection> orders = new ArrayList<>();
        for (Redirection order : task.redirections) {
            Frame substitute = order.substitute() == null ? null : standIns.apply(order.substitute());
            orders.add(new Redirection(standIns.apply(order.avoided()), substitute, order.preferOtherList()));
        }
        reconstructor.inter.setRedirections(orders);
        boolean traced = false;
        ContaminationTracer contamination = new ContaminationTracer(task, builder.frame);

        for (ParsedSlice part : parts) {
            List<List<Reference>> lists = replace(part.lists(), standIns);
            traced |= MissingReferences.areIn(lists);
            // Without prediction, the references may be unfinished.
            contamination.startSlice(predict ? lists : List.of());
            SliceContext slice = builder.startSlice(part.coded().header, lists);
            if (partial != null) {
                partial.startSlice(part.coded());
            }
            MotionPredictor motion = new MotionPredictor(slice);
            for (int i = 0; i < part.data().count(); i++) {
                part.data().load(i, mb);
                derive(builder, slice, motion);
                if (predict && !unread.get(mb.address) && (partial == null || partial.needs(slice, mb))) {
                    reconstructor.reconstruct(slice, mb);
                } else if (!predict && !mb.type.isIntra()) {
                    reconstructor.addResidual(slice, mb);
                }
                if (mb.type.isIntra()
                        && (mb.lacksResidual || !unbuilt.isEmpty() && slice.neighbours.readsAny(mb, unbuilt))) {
                    lose(unbuilt);
                }
                if (spread && mb.type.isIntra() && slice.neighbours.readsAny(mb, masked)) {
                    lose(masked);
                }
                if (predict) {
                    contamination.add(slice, mb);
                }
                if (traced) {
                    missingReference.set(
                            mb.address,
                            mb.type.isIntra()
                                    ? slice.neighbours.readsAny(mb, missingReference)
                                    : MissingReferences.areRead(slice, mb.address));
                }
            }
        }
        masked.or(unbuilt);
        contamination.finish(lost(masked));
        return masked;
    }

    /** A macroblock of an MBAFF frame takes its pair along. */
    private void lose(BitSet lost) {
        lost.set(mb.address);
        if (task.isMbaff()) {
            lost.set(MacroblockPairs.partner(mb.address, task.frame.widthMbs()));
        }
    }

    /** The masked macroblocks that no intra macroblock can predict from: their samples are never needed. */
    private BitSet maskedAndUnread() {
        BitSet unread = task.isMbaff() ? new BitSet() : (BitSet) task.mask.clone();
        int width = task.frame.widthMbs();
        for (ParsedSlice part : unread.isEmpty() ? List.<ParsedSlice>of() : parts) {
            for (int i = 0; i < part.data().count(); i++) {
                if (part.data().isIntra(i)) {
                    int address = part.data().address(i);
                    unread.clear(Math.max(0, address - 1));
                    unread.clear(Math.max(0, address - width - 1), Math.max(0, address - width + 2));
                }
            }
        }
        return unread;
    }

    private void derive(FrameBuilder builder, SliceContext slice, MotionPredictor motion) {
        if (builder.has(mb.address)) {
            builder.frame.motion.clear(mb.address);
        }
        builder.add(slice, mb);
        if (!mb.type.isIntra() && (partial == null || !partial.copiesMotion(mb.address))) {
            motion.start(mb.address);
            motion.derive(mb);
            if (!unfinished.isEmpty()) {
                awaitReferenceRows(builder.frame);
            }
        }
    }

    /**
     * Lets reconstruction start while references are still being filtered, and wait only for the rows that it needs.
     */
    void follow(List<Frame> references) {
        for (Frame reference : references) {
            if (!reference.isFinished()) {
                unfinished.add(reference);
            }
        }
    }

    private void awaitReferenceRows(Frame frame) {
        int lowest = 0;
        for (int i = 0, first = MotionField.block(mb.address, 0, 0); i < 32; i++) {
            lowest = Math.max(lowest, Mv.y(frame.motion.vectors[first + i]));
        }
        // The interpolation filter reads three rows below the block.
        int rows = mb.address / frame.widthMbs() + 1 + (lowest / 4 + 3 + 15) / 16;
        for (int i = unfinished.size() - 1; i >= 0; i--) {
            unfinished.get(i).awaitRows(task.redirections.isEmpty() ? rows : Integer.MAX_VALUE);
            if (unfinished.get(i).isFinished()) {
                unfinished.remove(i);
            }
        }
    }

    private static List<List<Reference>> replace(List<List<Reference>> lists, UnaryOperator<Frame> standIns) {
        List<List<Reference>> replaced = List.of(new ArrayList<>(), new ArrayList<>());
        for (int list = 0; list < 2; list++) {
            for (Reference reference : lists.get(list)) {
                replaced.get(list)
                        .add(new Reference(standIns.apply(reference.frame()), reference.kind(), reference.missing()));
            }
        }
        return replaced;
    }

    /** Erases the masked macroblocks and those that never came, and returns them all. */
    BitSet erase(FrameBuilder builder, BitSet masked) {
        BitSet lost = lost(masked);
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            builder.erase(address);
        }
        return lost;
    }

    private BitSet lost(BitSet masked) {
        BitSet lost = (BitSet) covered.clone();
        lost.flip(0, task.frame.sizeMbs());
        lost.or(masked);
        return lost;
    }
}
