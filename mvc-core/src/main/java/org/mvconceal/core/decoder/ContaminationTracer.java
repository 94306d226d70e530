package org.mvconceal.core.decoder;

import java.util.BitSet;
import java.util.List;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.recon.SliceContext;
import org.mvconceal.core.internal.syntax.MacroblockPairs;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/**
 * Follows lost data into one picture, through prediction and the loop filter, and fills its {@link ContaminationMap}.
 */
final class ContaminationTracer {
    /** The interpolation filters read this many samples before a block, and one more after it. */
    private static final int REACH = 2;

    private final Frame frame;
    private final BitSet mask;
    private final boolean mbaff;
    private final boolean redirected;

    /** The macroblocks that intra prediction must not read if it is to stay clean. */
    private final BitSet touched = new BitSet();

    /** In the slice at hand: the macroblocks whose vectors derive from concealed ones. */
    private final BitSet guessed = new BitSet();

    private boolean inherits;
    /** Whether all of every reference is marked, as it soon is in a stream without intra refresh. */
    private boolean saturated;

    ContaminationTracer(PictureTask task, Frame frame) {
        this.frame = frame;
        mask = task.mask;
        mbaff = task.isMbaff();
        redirected = !task.redirections.isEmpty();
    }

    void startSlice(List<List<Reference>> lists) {
        guessed.clear();
        inherits = redirected;
        saturated = true;
        for (List<Reference> list : lists) {
            for (Reference reference : list) {
                inherits |=
                        reference.missing() || !reference.frame().contamination.isEmpty();
                saturated &= reference.frame().contamination.isFull();
            }
        }
    }

    /** For each macroblock in decoding order, once its motion is in the frame. */
    void add(SliceContext slice, Macroblock mb) {
        if (!inherits && !mb.lacksResidual && touched.isEmpty()) {
            return;
        }
        if (mask.get(mb.address)) {
            // What a masked macroblock predicted from is lost with it, and must not show in its neighbours' marks.
            touched.set(mb.address);
            guessed.set(mb.address, !guessed.isEmpty() || readsGuessedColocated(slice, mb.address));
        } else if (mb.lacksResidual
                || (mb.type.isIntra()
                        ? slice.neighbours.readsAny(mb, touched)
                        : redirected || hasGuessedMotion(slice, mb) || saturated)) {
            markWhole(mb.address);
        } else if (!mb.type.isIntra()) {
            follow(slice, mb.address);
        }
    }

    /** Direct prediction takes over concealed vectors, and the prediction of vectors hands them on. */
    private boolean hasGuessedMotion(SliceContext slice, Macroblock mb) {
        int width = frame.widthMbs();
        boolean direct = mb.type == MacroblockType.DIRECT || mb.type == MacroblockType.INTER_8X8;
        boolean guess = direct && readsGuessedColocated(slice, mb.address)
                || !guessed.isEmpty()
                        && (mbaff
                                || isGuessed(mb.address - 1)
                                || isGuessed(mb.address - width - 1)
                                || isGuessed(mb.address - width)
                                || isGuessed(mb.address - width + 1));
        if (guess) {
            guessed.set(mb.address);
            frame.guessedMotion.set(mb.address);
        }
        return guess;
    }

    private boolean isGuessed(int address) {
        return address >= 0 && guessed.get(address);
    }

    private boolean readsGuessedColocated(SliceContext slice, int address) {
        BitSet colocated =
                slice.listLength(1) == 0 ? null : slice.reference(1, 0).frame().guessedMotion;
        return colocated != null
                && (colocated.get(address)
                        || mbaff && colocated.get(MacroblockPairs.partner(address, frame.widthMbs())));
    }

    private void follow(SliceContext slice, int address) {
        MotionField motion = frame.motion;
        boolean field = motion.fieldMbs[address];
        int side = motion.uniform[address] ? 16 : 4;
        for (int i = 0; i < 32; i += side * side / 16) {
            int at = MotionField.block(address, i >> 4, i & 15);
            int refIdx = motion.refIndices[at >> 2];
            if (refIdx < 0) {
                continue;
            }
            Reference reference = slice.reference(i >> 4, refIdx);
            int x = 16 * (address % frame.widthMbs()) + 4 * Blocks.column(i & 15);
            int y = slice.top(address) + 4 * Blocks.row(i & 15);
            if (i >= 16 && !mbaff && frame.isContaminated(x, y) && side == 4) {
                continue;
            }
            int left = x + (Mv.x(motion.vectors[at]) >> 2) - REACH;
            int top = y + (Mv.y(motion.vectors[at]) >> 2) - REACH;
            int lines = field ? 2 : 1;
            if (reference.missing()
                    || reference
                            .frame()
                            .contamination
                            .touches(
                                    left,
                                    lines * top,
                                    left + side + 2 * REACH,
                                    lines * (top + side + 2 * REACH + 1) - 1)) {
                if (mbaff) {
                    markWhole(address);
                    return;
                }
                frame.contamination.set(x, y, side);
                touched.set(address);
            }
        }
    }

    /** A macroblock of an MBAFF frame takes its pair along. */
    private void markWhole(int address) {
        touched.set(address);
        frame.contamination.setMacroblock(address);
        if (mbaff) {
            frame.contamination.setMacroblock(MacroblockPairs.partner(address, frame.widthMbs()));
        }
    }

    /** Adds the lost macroblocks, and what the loop filter reaches. */
    void finish(BitSet lost) {
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            markWhole(address);
            // Under a mask, direct prediction gets the true vectors.
            frame.guessedMotion.set(address, !mask.get(address));
        }
        // An edge's filter reads what the one before it wrote, so a change reaches a second cell in that direction.
        frame.contamination.grow(true);
        frame.contamination.grow(mbaff);
        boolean settled = frame.contamination.isEmpty() || frame.contamination.isFull();
        for (int address = 0; !settled && address < frame.sizeMbs(); address++) {
            if (mbaff || nextToIntra(address)) {
                reachThirdCells(16 * (address % frame.widthMbs()), 16 * (address / frame.widthMbs()));
            }
        }
    }

    private boolean nextToIntra(int address) {
        return mayBeIntra(address)
                || mayBeIntra(Math.max(0, address - 1))
                || mayBeIntra(Math.max(0, address - frame.widthMbs()));
    }

    /** A masked macroblock still has its type, which must not show. */
    private boolean mayBeIntra(int address) {
        MacroblockType type = frame.macroblockType(address);
        return mask.get(address) || type == MacroblockType.UNKNOWN || type.isIntra();
    }

    /**
     * The strong filter on the edge of an intra macroblock writes one sample more, and its change goes a cell further.
     */
    private void reachThirdCells(int x, int y) {
        for (int i = 0; i < 16; i += 4) {
            if (frame.isContaminated(x + 4, y + i)) {
                frame.contamination.set(x + 8, y + i, 4);
            }
        }
        for (int i = 0; i < 16; i += 4) {
            if (frame.isContaminated(x + i, y + 4)) {
                frame.contamination.set(x + i, y + 8, 4);
            }
        }
    }
}
