package org.mvconceal.core.decoder;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.recon.FrameBuilder;
import org.mvconceal.core.internal.recon.SliceContext;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.sequences.Picture;

/**
 * Builds a picture from its error-free twin, and does again only what a loss has changed. The result is the same as
 * that of a whole decode.
 */
final class PartialDecode {
    private final Frame frame;
    private final CodedSlice.Reconstruction clean;
    private final Divergence divergence;

    /** The macroblocks whose samples before the loop filter, or whose edges' strengths, may not be the twin's. */
    private final BitSet changed = new BitSet();

    /** By slice, list and index: how the reference differs from the twin's. */
    private final Map<CodedSlice, Divergence.Difference[][]> references = new HashMap<>();

    private Divergence.Difference[][] lists = {};
    private boolean sliceHasSameMotion;
    private boolean sameMotion;

    private PartialDecode(Frame frame, CodedSlice.Reconstruction clean, Divergence divergence) {
        this.frame = frame;
        this.clean = clean;
        this.divergence = divergence;
    }

    /** Returns null where the picture must be decoded whole. Its references are finished. */
    static @Nullable PartialDecode start(PictureTask task, CodedSlice.Reconstruction clean, Divergence divergence) {
        if (!task.redirections.isEmpty()) {
            return null;
        }
        PartialDecode partial = new PartialDecode(task.frame, clean, divergence);
        List<CodedSlice> slices = task.view.slices();
        // They are the twin's slices in their order, less the lost ones.
        for (int i = 0, index = 0; i < slices.size(); i++, index++) {
            while (index < clean.slices().size() && !clean.slices().get(index).equals(slices.get(i))) {
                index++;
            }
            if (index == clean.slices().size()
                    || !partial.compareLists(
                            slices.get(i), task.lists.get(i), clean.lists().get(index))) {
                return null;
            }
        }

        partial.sameMotion = slices.size() == clean.slices().size();
        task.frame.memory.setSamples(Objects.requireNonNull(clean.unfiltered()));
        task.frame.motion.takeTargets(clean.frame().motion);
        return partial;
    }

    private boolean compareLists(CodedSlice slice, List<List<Reference>> own, List<List<Reference>> sent) {
        Divergence.Difference[][] differences = new Divergence.Difference[2][];
        for (int list = 0; list < 2; list++) {
            differences[list] = new Divergence.Difference[own.get(list).size()];
            if (sent.get(list).size() != differences[list].length) {
                return false;
            }
            for (int i = 0; i < differences[list].length; i++) {
                Reference a = own.get(list).get(i);
                Reference b = sent.get(list).get(i);
                Divergence.Difference difference = divergence.between(a.frame(), b.frame());
                if (difference == null || a.kind() != b.kind()) {
                    return false;
                }
                differences[list][i] = difference;
            }
        }
        references.put(slice, differences);
        return true;
    }

    void startSlice(CodedSlice slice) {
        lists = Objects.requireNonNull(references.get(slice));
        sliceHasSameMotion = lists[1].length == 0 || lists[1][0].sameMotion();
        sameMotion &= sliceHasSameMotion;
    }

    /** Takes over an inter macroblock's motion, and returns false where that has to be derived. */
    boolean copiesMotion(int address) {
        if (sliceHasSameMotion) {
            frame.motion.copyMacroblock(clean.frame().motion, address);
        }
        return sliceHasSameMotion;
    }

    /** For each macroblock in decoding order, once its motion is in the frame: whether it must be reconstructed. */
    boolean needs(SliceContext slice, Macroblock mb) {
        boolean needed = mb.type.isIntra()
                ? !changed.isEmpty() && slice.neighbours.readsAny(mb, changed)
                : !hasSameMotion(mb.address) || readsChange(mb.address);
        if (needed) {
            changed.set(mb.address);
        }
        return needed;
    }

    private boolean hasSameMotion(int address) {
        boolean same = sliceHasSameMotion || frame.motion.movesAs(clean.frame().motion, address);
        if (same && !sliceHasSameMotion) {
            // For the weights, which only prediction would find.
            frame.motion.copyMacroblock(clean.frame().motion, address);
        }
        return same;
    }

    private boolean readsChange(int address) {
        MotionField motion = frame.motion;
        int left = 16 * (address % frame.widthMbs());
        int top = 16 * (address / frame.widthMbs());
        for (int block = 0, count; block < 16; block += count) {
            count = motion.uniform[address] ? 16 : block % 4 == 0 && motion.movesAlike(address, block, 4) ? 4 : 1;
            int side = count == 16 ? 16 : count == 4 ? 8 : 4;
            for (int list = 0; list < 2; list++) {
                int at = MotionField.block(address, list, block);
                int refIdx = motion.refIndices[at >> 2];
                if (refIdx >= 0
                        && lists[list][refIdx]
                                .changed()
                                .reaches(
                                        left + 4 * Blocks.column(block),
                                        top + 4 * Blocks.row(block),
                                        side,
                                        motion.vectors[at])) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * The loop filter carries a change three samples to the left and upwards, nine to the right, and by way of a corner
     * fourteen down. Leaving a macroblock unfiltered is such a change too. So it filters the macroblocks up to one
     * column and two rows from the changed ones, keeps the samples that a change can reach, and takes the rest from the
     * twin.
     */
    void deblock(FrameBuilder builder, BitSet lost) {
        changed.or(lost);
        builder.deblock(nearChanges());
        pasteUnreached();
    }

    private void pasteUnreached() {
        int width = frame.widthMbs();
        Picture sent = clean.frame().samples();
        for (int y = 0; y < 16 * frame.heightMbs(); y += y % 16 == 0 ? 12 : 4) {
            int height = y % 16 == 0 ? 12 : 4;
            BitSet columns = new BitSet();
            for (int row = Math.max(0, y / 16 - 1); row <= (y + 4) / 16; row++) {
                columns.or(changed.get(row * width, (row + 1) * width));
            }
            int from = 0;
            for (int first = columns.nextSetBit(0); from < 16 * width; first = columns.nextSetBit(first)) {
                int to = first < 0 ? 16 * width : 16 * first - 4;
                if (to > from) {
                    frame.samples().paste(sent.crop(from, y, to - from, height), from, y);
                }
                if (first < 0) {
                    break;
                }
                first = columns.nextClearBit(first);
                from = 16 * first + 12;
            }
        }
    }

    /** Before anything is erased: the motion that was derived. */
    MotionField sentMotion() {
        return sameMotion ? clean.frame().motion : frame.motion.copy();
    }

    /** Whether direct prediction gets the twin's vectors from this picture. */
    boolean keepsMotion() {
        return sameMotion;
    }

    private BitSet nearChanges() {
        int width = frame.widthMbs();
        BitSet grown = new BitSet(frame.sizeMbs());
        for (int address = changed.nextSetBit(0); address >= 0; address = changed.nextSetBit(address + 1)) {
            int column = address % width;
            int last = Math.min(frame.heightMbs() - 1, address / width + 2);
            for (int row = Math.max(0, address / width - 2); row <= last; row++) {
                grown.set(row * width + Math.max(0, column - 1), row * width + Math.min(width, column + 2));
            }
        }
        return grown;
    }
}
