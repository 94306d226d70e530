package org.mvconceal.core.internal.recon;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.SliceHeader;

/**
 * Builds one frame from its slices: motion, samples, and the loop filter over the edges between received macroblocks.
 */
public final class FrameBuilder {
    public final Frame frame;

    private final @Nullable SliceContext[] owners;
    private final boolean[] transform8x8;
    private boolean mbaff;

    private final Function<Frame, MotionField> colocated;

    public FrameBuilder(Frame frame) {
        this(frame, other -> other.motion);
    }

    /** {@code colocated} gives the motion of a reference that direct prediction derives from. */
    public FrameBuilder(Frame frame, Function<Frame, MotionField> colocated) {
        this.colocated = colocated;
        this.frame = frame;
        owners = new SliceContext[frame.sizeMbs()];
        transform8x8 = new boolean[frame.sizeMbs()];
    }

    public SliceContext startSlice(SliceHeader header, List<List<Reference>> lists) {
        mbaff = header.mbaff();
        return new SliceContext(header, lists, frame, owners, colocated);
    }

    public boolean has(int address) {
        return owners[address] != null;
    }

    /** Records a macroblock whose motion is in the frame. */
    public void add(SliceContext slice, Macroblock mb) {
        slice.claim(mb);
        frame.setReceived(mb);
        transform8x8[mb.address] = mb.transform8x8;
    }

    /** Makes a macroblock lost, with no trace of what it held. */
    public void erase(int address) {
        owners[address] = null;
        frame.erase(address);
    }

    /** Only the left, upper and inner edges of these macroblocks, in a frame without field macroblocks. */
    public void deblock(BitSet addresses) {
        Deblocker deblocker = new Deblocker(frame, owners, transform8x8);
        for (int address = addresses.nextSetBit(0); address >= 0; address = addresses.nextSetBit(address + 1)) {
            deblocker.filter(address % frame.widthMbs(), address / frame.widthMbs());
        }
    }

    public void deblock() {
        deblock(false);
    }

    /**
     * With {@code publish}, which is for a frame that lost nothing, other threads may use rows as they become final.
     */
    public void deblock(boolean publish) {
        Deblocker deblocker = new Deblocker(frame, owners, transform8x8);
        if (mbaff) {
            new PairDeblocker(frame, owners, deblocker).filterAll();
            return;
        }
        for (int row = 0; row < frame.heightMbs(); row++) {
            deblocker.filterRow(row);
            if (publish && row % 4 == 3) {
                frame.publishRows(row);
            }
        }
    }
}
